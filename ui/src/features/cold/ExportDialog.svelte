<script lang="ts">
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
  import {
    AddressField,
    AmountField,
    Button,
    Dialog,
    ErrorNotice,
    Notice,
    Select,
    Tabs,
    TextField,
  } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { ColdExport, ColdList, Intent, TableState } from '$lib/bindings';
  import { formatNim, shortAddress } from '$lib/format';
  import { t as common } from '$lib/text';
  import Refusal from '../batches/Refusal.svelte';
  import { FIRST_TRY } from '../batches/ways';
  import Warnings from '../hub/guard/Warnings.svelte';
  import TableDialog, { isPlain } from '../pay/reading/TableDialog.svelte';
  import { t } from './text';

  let { onclose }: { onclose: (exported?: ColdExport) => void } = $props();
  const watched = query(() => call('cold_senders'));
  const first = $derived(watched.value?.[0]?.address);
  let sender = $derived(first ?? '');
  let mode = $state<'payment' | 'list'>('payment');
  let recipient = $state<string | null>(null);
  let luna = $state<number | null>(null);
  let message = $state('');
  let list = $state.raw<ColdList>();
  let table = $state.raw<TableState>();

  const use = action(async () => {
    list = await call('cold_use_table', { sender });
  });
  const choose = action(async () => {
    [list, use.error] = [undefined, undefined];
    const chosen = await call('choose_table', { kind: 'payments', amount: null });
    if (isPlain(chosen)) await use.run();
    else table = chosen;
  });
  const save = action(async (intent?: Intent) => {
    if (mode === 'list') onclose(await call('cold_export_list', { intent: intent ?? FIRST_TRY }));
    else if (recipient && luna)
      onclose(await call('cold_export_payment', { sender, recipient, luna, message, intent }));
  });
  // The ways on are those of the payments as they were asked for.
  $effect(() => {
    void [mode, sender, recipient, luna, message, list];
    save.error = undefined;
  });
  const ready = $derived(sender !== '' && (mode === 'list' ? !!list : !!recipient && !!luna));
</script>

{#if table}
  <TableDialog kind="payments" opened={table} onuse={use.run} onclose={() => (table = undefined)} />
{/if}

<Dialog wide title={t('export.title')} onclose={() => onclose()} onsubmit={() => ready && save.run()}>
  {#if watched.value?.length === 0}
    <Notice title={t('export.none')}>{t('export.noneText')}</Notice>
  {:else if watched.value}
    <Select
      label={t('from')}
      options={watched.value.map(({ address, name }) => ({
        value: address,
        label: `${name}  ${shortAddress(address)}`.trim(),
      }))}
      onchange={() => (list = undefined)}
      bind:value={sender}
    />
    <Tabs
      label={t('export.what')}
      options={[
        { value: 'payment', label: t('export.payment') },
        { value: 'list', label: t('export.list') },
      ]}
      bind:value={mode}
    />
    {#if mode === 'payment'}
      <AddressField label={t('to')} bind:address={recipient} />
      <div class="pair">
        <AmountField label={t('amount')} bind:luna />
        <TextField label={t('publicMessage')} bind:value={message} />
      </div>
    {:else}
      <div class="row">
        <Button icon={FileSpreadsheet} busy={choose.busy || use.busy} onclick={choose.run}>
          {t('export.choose')}
        </Button>
        {#if list}
          <span class="truncate">
            {t('export.chosen', { name: list.name, count: list.rows, amount: formatNim(list.totalLuna) })}
          </span>
        {/if}
      </div>
      <Warnings warnings={list?.warnings ?? []} />
      <ErrorNotice error={choose.error ?? use.error} />
    {/if}
  {/if}
  <Refusal error={save.error ?? watched.error} retry={save.run} />
  {#snippet actions()}
    <Button onclick={() => onclose()}>{common('cancel')}</Button>
    <Button kind="primary" type="submit" disabled={!ready} busy={save.busy}>{t('export.submit')}</Button>
  {/snippet}
</Dialog>

<style>
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: start;
    gap: var(--s3);
  }
</style>
