<script lang="ts">
  interface Props {
    label: string;
    hideLabel?: boolean;
    hint?: string;
    checked: boolean;
    /** A switch, for a setting that takes effect at once. */
    toggle?: boolean;
    disabled?: boolean;
    onchange?: (checked: boolean) => void;
  }
  let { label, hideLabel, hint, checked = $bindable(), toggle, disabled, onchange }: Props = $props();
</script>

<label>
  <input
    type="checkbox"
    role={toggle ? 'switch' : undefined}
    {disabled}
    bind:checked
    onchange={(event) => onchange?.(event.currentTarget.checked)}
  />
  <span class:visually-hidden={hideLabel}>
    {label}
    {#if hint}<span class="hint small muted">{hint}</span>{/if}
  </span>
</label>

<style>
  label {
    position: relative;
    display: flex;
    gap: 10px;
    cursor: pointer;
  }
  .hint {
    display: block;
  }
  input {
    display: grid;
    flex: none;
    place-content: center;
    width: 18px;
    height: 18px;
    margin: 1px 0;
    border: 1px solid var(--line-strong);
    border-radius: 5px;
    background: var(--surface);
    appearance: none;
    cursor: inherit;
  }
  input:checked {
    border-color: var(--primary);
    background: var(--primary);
  }
  input:disabled {
    opacity: 0.45;
  }
  input:not([role]):checked::before {
    content: '';
    width: 10px;
    height: 6px;
    border: solid var(--on-primary);
    border-width: 0 0 2px 2px;
    transform: translateY(-1px) rotate(-45deg);
  }
  [role='switch'] {
    width: 34px;
    height: 20px;
    margin: 0;
    border-radius: 10px;
  }
  [role='switch']::before {
    content: '';
    width: 14px;
    height: 14px;
    border-radius: 50%;
    background: var(--line-strong);
    transform: translateX(-7px);
    transition: transform 0.12s;
  }
  [role='switch']:checked::before {
    background: var(--on-primary);
    transform: translateX(7px);
  }
</style>
