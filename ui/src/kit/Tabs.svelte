<!-- One choice among a few: a view, a filter or a mode. Arrow keys move between them. -->
<script lang="ts" generics="T">
  import { formatCount } from '$lib/format';

  interface Props {
    label: string;
    value: T;
    options: { value: T; label: string; count?: number }[];
    onchange?: (value: T) => void;
  }
  let { label, value = $bindable(), options, onchange }: Props = $props();
  const name = $props.id();

  function choose(chosen: T) {
    value = chosen;
    onchange?.(chosen);
  }
</script>

<div role="radiogroup" aria-label={label}>
  {#each options as option (option.value)}
    <label class:chosen={option.value === value}>
      <input type="radio" {name} checked={option.value === value} onchange={() => choose(option.value)} />
      {option.label}
      {#if option.count !== undefined}<span class="figures muted">{formatCount(option.count)}</span>{/if}
    </label>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 2px;
    width: fit-content;
    padding: 2px;
    border: 1px solid var(--line);
    border-radius: 9px;
    background: var(--sunken);
  }
  label {
    position: relative;
    display: flex;
    align-items: center;
    gap: 6px;
    height: 28px;
    padding: 0 var(--s3);
    border-radius: 6px;
    color: var(--muted);
    font-size: var(--text-s);
    font-weight: 600;
    white-space: nowrap;
  }
  label:hover {
    color: var(--text);
  }
  .chosen {
    background: var(--raised);
    color: var(--text);
    box-shadow:
      0 0 0 1px var(--line),
      var(--shadow);
  }
  span {
    font-weight: 450;
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    border-radius: inherit;
    appearance: none;
    cursor: pointer;
    outline-offset: 0;
  }
</style>
