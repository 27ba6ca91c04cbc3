<script lang="ts">
  import Printer from '@lucide/svelte/icons/printer';
  import { Address, Amount, Button, CopyButton, Dialog, ErrorNotice, Fact, Facts } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { formatCount, formatMoney, formatTime } from '$lib/format';
  import { t as common } from '$lib/text';
  import { toast } from '$lib/toast.svelte';
  import { t as pool } from '../pool/text';
  import ExplorerLink from './ExplorerLink.svelte';
  import RowState from './RowState.svelte';
  import { t } from './text';
  import { isAddress, type Row } from './views';

  let { id, row, isPool, onclose }: { id: number; row: Row; isPool: boolean; onclose: () => void } = $props();
  const payment = $derived(row.state === 'skipped' ? undefined : row);
  const act = action(async (work: () => Promise<unknown>) => {
    await work();
    onclose();
  });
  const print = async () =>
    toast(t('receipt.saved', { name: await call('save_printable_receipt', { id, payee: row.address }) }));
</script>

<Dialog wide title={t('row.title', { line: String(row.line) })} {onclose}>
  <p class="row"><RowState explained {row} /></p>
  <Facts>
    <Fact label={t('column.recipient')}>
      {#if isAddress(row.address)}<Address copy address={row.address} />
      {:else}<bdi class="mono">{row.address}</bdi>{/if}
    </Fact>
    {#if row.label}<Fact label={t('column.label')}><bdi>{row.label}</bdi></Fact>{/if}
    {#if row.luna !== null}<Fact label={t('row.amount')}><Amount luna={row.luna} /></Fact>{/if}
    {#if row.agreed}<Fact label={t('row.agreed')}>{formatMoney(row.agreed)}</Fact>{/if}
    {#if row.restake}<Fact label={common('restaked')}>{common('restaked.explained')}</Fact>{/if}
    {#if row.message}<Fact label={t('column.message')}><bdi>{row.message}</bdi></Fact>{/if}
    {#if payment}
      {@const { fee, block, time, hash, vouched, dropped } = payment}
      <Fact label={t('row.fee')}><Amount luna={fee} /></Fact>
      {#if block !== null}<Fact label={t('column.block')}>{formatCount(block)}</Fact>{/if}
      {#if time !== null}<Fact label={t('row.time')}>{formatTime(time)}</Fact>{/if}
      {#if hash}
        <Fact label={t('row.hash')}>
          <span class="row small">
            <span class="mono">{hash}</span><CopyButton text={hash} label={t('row.copyHash')} />
            <ExplorerLink {hash} />
          </span>
        </Fact>
      {/if}
      {#if vouched || dropped}
        <Fact label={t('row.note')}>
          {#if vouched}{t(vouched.paid ? 'row.saidPaid' : 'row.saidUnpaid', {
              time: formatTime(vouched.time),
            })}{/if}
          {#if dropped}{isPool ? pool('row.taken') : t('row.dropped')}{/if}
        </Fact>
      {/if}
    {/if}
  </Facts>
  <ErrorNotice error={act.error} />
  {#if row.state === 'unknown'}
    <div class="row end">
      <Button busy={act.busy} onclick={() => act.run(() => call('settle_batch', { id, line: row.line }))}>
        {t('settle')}
      </Button>
    </div>
  {:else if row.state === 'included' || row.state === 'final'}
    <div class="row end">
      <Button icon={Printer} busy={act.busy} onclick={() => act.run(print)}>{t('receipt.payee')}</Button>
    </div>
  {/if}
</Dialog>
