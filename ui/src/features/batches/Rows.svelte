<script lang="ts">
  import ListFilter from '@lucide/svelte/icons/list-filter';
  import { Address, Amount, Empty, StateBadge, Tabs, VirtualTable, type Column } from '$kit';
  import { call } from '$lib/backend';
  import type { BatchProgress, BatchRow, PaymentState } from '$lib/bindings';
  import { version } from '$lib/changes.svelte';
  import { formatCount } from '$lib/format';
  import { t as common } from '$lib/text';
  import RowDetail from './RowDetail.svelte';
  import { STATES, tally } from './stage';
  import { t } from './text';

  let { batch }: { batch: BatchProgress } = $props();
  let filter = $state<PaymentState | null>(null);
  let opened = $state.raw<BatchRow>();

  const total = $derived(tally(batch).total);
  const filters = $derived([
    { value: null, label: t('filter.all'), count: total },
    ...STATES.filter((state) => batch.counts[state] || state === filter).map((state) => ({
      value: state,
      label: common(`state.${state}`),
      count: batch.counts[state] ?? 0,
    })),
  ]);
  const columns: Column[] = $derived([
    { key: 'line', label: t('column.line'), width: total < 9000 ? '32px' : '48px', align: 'right' },
    { key: 'recipient', label: t('column.recipient'), width: '184px' },
    { key: 'label', label: t('column.label') },
    { key: 'message', label: t('column.message'), from: 1020 },
    { key: 'amount', label: t('column.amount'), width: '140px', align: 'decimal' },
    { key: 'state', label: t('column.state'), width: '92px' },
    { key: 'block', label: t('column.block'), width: '76px', align: 'right', from: 720 },
  ]);
  const load = (offset: number, limit: number) =>
    call('batch_rows', { id: batch.batch, state: filter, offset, limit });
</script>

<Tabs label={t('filter')} options={filters} bind:value={filter} />
{#key filter}
  <VirtualTable
    label={t('table')}
    {columns}
    {load}
    count={filter ? (batch.counts[filter] ?? 0) : total}
    version={version('batches')}
    onopen={(row) => (opened = row)}
  >
    {#snippet cell(row, key)}
      {#if key === 'line'}<span class="figures muted">{row.line}</span>
      {:else if key === 'recipient'}<Address short address={row.address} />
      {:else if key === 'label'}<span class="truncate">{row.label}</span>
      {:else if key === 'message'}<span class="truncate muted">{row.message}</span>
      {:else if key === 'amount'}<Amount column unit={false} luna={row.luna} />
      {:else if key === 'state'}<StateBadge state={row.state} />
      {:else if row.block !== null}<span class="figures muted">{formatCount(row.block)}</span>
      {/if}
    {/snippet}
    {#snippet empty()}<Empty icon={ListFilter} title={t('table.empty')} />{/snippet}
  </VirtualTable>
{/key}

{#if opened}<RowDetail row={opened} onclose={() => (opened = undefined)} />{/if}
