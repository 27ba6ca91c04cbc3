<script lang="ts">
  import { untrack } from 'svelte';
  import { call, toFailure } from '$lib/backend';
  import { explain } from '$lib/errors';
  import Field, { type FieldProps } from './Field.svelte';
  import Identicon from './Identicon.svelte';
  import { focusIf } from './focus';

  interface Props extends FieldProps {
    /** The address once Rust has found its check digits right, otherwise `null`. */
    address: string | null;
    /** What was typed. */
    text?: string;
    disabled?: boolean;
    autofocus?: boolean;
  }
  let { address = $bindable(), text = $bindable(''), disabled, autofocus, error, ...field }: Props = $props();

  const LENGTH = 36;
  let checked: string | null = null;
  let problem = $state<string>();
  let typing = $state(false);
  const complete = $derived(text.replace(/\s/g, '').length >= LENGTH);

  async function type(typed: string) {
    [text, typing, problem] = [typed, true, undefined];
    address = checked = null;
    if (!typed.trim()) return;
    try {
      const parsed = await call('parse_address', { text: typed });
      if (text === typed) address = checked = parsed;
    } catch (cause) {
      if (text === typed) problem = explain(toFailure(cause));
    }
  }

  function leave() {
    typing = false;
    if (address) text = address;
  }

  // An address set from outside, such as a contact's, replaces the text.
  $effect(() => {
    if (address === checked) return;
    checked = address;
    untrack(() => ([text, problem] = [address ?? '', undefined]));
  });
</script>

<Field {...field} error={(typing && !complete ? undefined : problem) ?? error}>
  {#snippet children(attributes)}
    <div class="control row">
      <Identicon {address} size={24} />
      <input
        class="mono"
        placeholder="NQ…"
        autocomplete="off"
        spellcheck="false"
        {disabled}
        bind:value={() => text, type}
        onblur={leave}
        {...attributes}
        {@attach focusIf(autofocus)}
      />
    </div>
  {/snippet}
</Field>

<style>
  .control {
    padding: var(--s1) 10px var(--s1) 6px;
  }
</style>
