<!-- What holds for every row: the sender, the defaults, the fee and the pace. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { AmountField, Button, Checkbox, Dialog, ErrorNotice, Select, TextField } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { formatBalance } from '$lib/balances';
  import type { DraftSummary } from '$lib/bindings';
  import { shortAddress } from '$lib/format';
  import { t as common } from '$lib/text';
  import { wallet } from '$lib/wallet.svelte';
  import { listed, queryAccounts } from '../accounts/names';
  import MessageField, { fits } from './MessageField.svelte';
  import { t } from './text';

  let { summary, onclose }: { summary: DraftSummary; onclose: () => void } = $props();

  const { terms, options } = untrack(() => summary);
  let sender = $state(terms.sender);
  let message = $state(terms.message);
  let amount = $state(options.amount);
  let badAmount = $state(false);
  let fee = $state(terms.fee || null);
  let badFee = $state(false);
  let restake = $state(terms.restake);
  let elsePay = $state(terms.elsePay);
  let rate = $state(String(terms.rate ?? ''));

  const accounts = queryAccounts();
  const nameOf = (address: string) => listed(accounts.value).find((own) => own.address === address)?.label;
  const senders = $derived(
    wallet.balances.map(({ address, luna }) => ({
      value: address as string | null,
      label: [nameOf(address), shortAddress(address), luna !== null && formatBalance(luna)]
        .filter(Boolean)
        .join(' · '),
    })),
  );
  const badRate = $derived(!/^([1-9]\d{0,5})?$/.test(rate.trim()));
  const valid = $derived(fits(message) && !badAmount && amount !== 0 && !badFee && !badRate);

  const save = action(async () => {
    if (!valid) return;
    if (amount !== summary.options.amount)
      await call('reread_draft', { options: { ...summary.options, amount } });
    await call('set_draft_terms', {
      terms: {
        ...summary.terms,
        sender,
        message,
        restake,
        elsePay,
        fee: fee ?? 0,
        rate: Number(rate) || null,
      },
    });
    onclose();
  });
</script>

<Dialog wide title={t('terms.title')} {onclose} onsubmit={save.run}>
  <Select label={t('terms.from')} options={senders} bind:value={sender} />
  <MessageField
    label={t(terms.messages === 'same' ? 'messages.label' : 'terms.message')}
    bind:value={message}
  />
  <div class="fields">
    {#if summary.reading}
      <AmountField
        label={t('terms.amount')}
        hint={t('terms.amountHint')}
        currency={options.price ? summary.currency : undefined}
        bind:luna={amount}
        bind:invalid={badAmount}
      />
    {/if}
    <AmountField label={t('terms.fee')} hint={t('terms.feeHint')} bind:luna={fee} bind:invalid={badFee} />
    <TextField
      inputmode="numeric"
      label={t('terms.rate')}
      placeholder={t('terms.rateNone')}
      hint={t('terms.rateHint')}
      error={badRate ? t('terms.whole') : undefined}
      bind:value={rate}
    />
  </div>
  <div class="stack tight">
    <Select
      label={t('restake.how')}
      options={[
        { value: null, label: t('restake.listed') },
        { value: true, label: t('restake.all') },
        { value: false, label: t('restake.none') },
      ]}
      bind:value={restake}
    />
    {#if restake ?? (summary.restakes + summary.blockedRestakes > 0 || terms.elsePay)}
      <Checkbox label={t('restake.elsePay')} bind:checked={elsePay} />
    {/if}
  </div>
  <ErrorNotice error={save.error} />
  {#snippet actions()}
    <Button onclick={onclose}>{common('cancel')}</Button>
    <Button kind="primary" type="submit" busy={save.busy} disabled={!valid}>{common('save')}</Button>
  {/snippet}
</Dialog>

<style>
  .fields {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    align-items: start;
    gap: var(--s4);
  }
</style>
