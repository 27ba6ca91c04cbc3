<!-- A label, hint and error around any control, which must spread the attributes it is given. -->
<script lang="ts" module>
  export interface FieldProps {
    label: string;
    /** Keeps the label for screen readers only. */
    hideLabel?: boolean;
    hint?: string;
    error?: string;
    /** Shown opposite the label: a counter, or a small action. */
    aside?: Snippet;
  }
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';

  type Attributes = { id: string; 'aria-describedby'?: string; 'aria-invalid'?: true };
  let { label, hideLabel, hint, error, aside, children }: FieldProps & { children: Snippet<[Attributes]> } =
    $props();
  const id = $props.id();
</script>

<div class="field">
  <div class="row between" class:visually-hidden={hideLabel}>
    <label for={id}>{label}</label>
    {#if aside}<span class="row small muted">{@render aside()}</span>{/if}
  </div>
  {@render children({
    id,
    'aria-describedby': error || hint ? `${id}-note` : undefined,
    'aria-invalid': error ? true : undefined,
  })}
  {#if error}
    <p id="{id}-note" class="small error" role="alert">{error}</p>
  {:else if hint}
    <p id="{id}-note" class="small muted">{hint}</p>
  {/if}
</div>

<style>
  .field {
    position: relative;
    display: flex;
    flex-direction: column;
    gap: 5px;
    min-width: 0;
  }
  label {
    font-size: var(--text-s);
    font-weight: 600;
  }
  .error {
    color: var(--bad);
  }
</style>
