<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import type { Icon } from '$lib/feature';
  import Field, { type FieldProps } from './Field.svelte';
  import { focusIf } from './focus';

  type Props = FieldProps & HTMLInputAttributes & { value?: string; icon?: Icon; mono?: boolean };
  let {
    label,
    hideLabel,
    hint,
    error,
    aside,
    value = $bindable(),
    icon: Glyph,
    mono,
    autofocus,
    ...rest
  }: Props = $props();
</script>

<Field {label} {hideLabel} {hint} {error} {aside}>
  {#snippet children(attributes)}
    <div class="control row">
      {#if Glyph}<span class="row muted"><Glyph size={15} /></span>{/if}
      <input
        class:mono
        autocomplete="off"
        spellcheck="false"
        bind:value
        {...attributes}
        {...rest}
        {@attach focusIf(autofocus)}
      />
    </div>
  {/snippet}
</Field>
