<script lang="ts">
  import { untrack } from 'svelte';
  import { editableAmount, parseAmount } from '$lib/amount';
  import { decimalMark, formatNim } from '$lib/format';
  import { t } from '$lib/text';
  import Field, { type FieldProps } from './Field.svelte';
  import { focusIf } from './focus';

  interface Props extends FieldProps {
    /** Whole luna, or `null` while the text is empty or not an amount. */
    luna: number | null;
    /** Bind it to tell an optional amount that is empty from one that is mistyped. */
    invalid?: boolean;
    /** The code of another currency, whose hundred-thousandths `luna` then counts. */
    currency?: string | null;
    large?: boolean;
    disabled?: boolean;
    autofocus?: boolean;
  }
  let {
    luna = $bindable(),
    invalid = $bindable(),
    currency,
    large,
    disabled,
    autofocus,
    hint,
    error,
    ...field
  }: Props = $props();

  let input: HTMLInputElement;
  export const focus = () => input.focus();

  let text = $state('');
  let typing = $state(false);
  const reading = $derived(
    !text.trim() ? null : currency && /nim/i.test(text) ? 'malformed' : parseAmount(text, decimalMark()),
  );
  const read = $derived(typeof reading === 'number' ? reading : null);
  // Half-typed grouping is not worth a red message yet.
  const problem = $derived(
    typeof reading === 'string' && !(typing && reading === 'malformed') ? t(`amount.${reading}`) : undefined,
  );
  const echo = $derived(
    read !== null && /[.,]\d{3}(\D|$)/.test(text)
      ? t('amount.readAs', { amount: formatNim(read).replace('NIM', currency ?? 'NIM') })
      : undefined,
  );

  function type(typed: string) {
    [text, typing] = [typed, true];
    [luna, invalid] = [read, typeof reading === 'string'];
  }

  // An amount set from outside, such as "send all", replaces the text.
  $effect(() => {
    if (luna === untrack(() => read)) return;
    text = luna === null ? '' : editableAmount(luna, decimalMark());
    invalid = false;
  });
</script>

<Field {...field} hint={echo ?? hint} error={problem ?? error}>
  {#snippet children(attributes)}
    <div class="control row" class:large>
      <input
        bind:this={input}
        class="figures"
        inputmode="decimal"
        placeholder="0"
        autocomplete="off"
        {disabled}
        bind:value={() => text, type}
        onblur={() => (typing = false)}
        {...attributes}
        {@attach focusIf(autofocus)}
      />
      <span class="eyebrow">{currency ?? 'NIM'}</span>
    </div>
  {/snippet}
</Field>

<style>
  input {
    width: 100%;
    text-align: right;
  }
  .large input {
    font-size: 22px;
    font-weight: 600;
  }
</style>
