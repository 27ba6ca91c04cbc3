<script lang="ts" generics="T">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Field, { type FieldProps } from './Field.svelte';

  interface Props extends FieldProps {
    value: T;
    options: { value: T; label: string }[];
    disabled?: boolean;
    onchange?: (value: T) => void;
  }
  let { value = $bindable(), options, disabled, onchange, ...field }: Props = $props();

  function choose(chosen: T) {
    value = chosen;
    onchange?.(chosen);
  }
</script>

<Field {...field}>
  {#snippet children(attributes)}
    <div>
      <select class="control truncate" {disabled} bind:value={() => value, choose} {...attributes}>
        {#each options as option, index (index)}<option value={option.value}>{option.label}</option>{/each}
      </select>
      <span class="row muted"><ChevronDown size={15} /></span>
    </div>
  {/snippet}
</Field>

<style>
  div {
    position: relative;
  }
  select {
    display: block;
    padding-right: 30px;
    appearance: none;
  }
  span {
    position: absolute;
    inset: 0 10px 0 auto;
    pointer-events: none;
  }
</style>
