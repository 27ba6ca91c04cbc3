<script lang="ts">
  import type { HTMLTextareaAttributes } from 'svelte/elements';
  import Field, { type FieldProps } from './Field.svelte';
  import { focusIf } from './focus';

  type Props = FieldProps & HTMLTextareaAttributes & { value?: string; mono?: boolean };
  let {
    label,
    hideLabel,
    hint,
    error,
    aside,
    value = $bindable(),
    mono,
    autofocus,
    ...rest
  }: Props = $props();
</script>

<Field {label} {hideLabel} {hint} {error} {aside}>
  {#snippet children(attributes)}
    <textarea
      class="control"
      class:mono
      rows="4"
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      bind:value
      {...attributes}
      {...rest}
      {@attach focusIf(autofocus)}></textarea>
  {/snippet}
</Field>

<style>
  textarea {
    padding: var(--s2) 10px;
    line-height: 1.6;
    resize: vertical;
  }
</style>
