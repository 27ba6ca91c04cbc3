<script lang="ts">
  import ListFilter from '@lucide/svelte/icons/list-filter';
  import Search from '@lucide/svelte/icons/search';
  import { onMount } from 'svelte';
  import {
    Address,
    Amount,
    Empty,
    ErrorNotice,
    Restaked,
    Tabs,
    TextField,
    VirtualTable,
    type Column,
  } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { BatchProgress } from '$lib/bindings';
  import { version } from '$lib/changes.svelte';
  import { formatCount, formatDecimal } from '$lib/format';
  import { labelOf as worded } from '../staking/words';
  import RowDetail from './RowDetail.svelte';
  import RowState from './RowState.svelte';
  import { t } from './text';
  import { FILTERS, filtered, isAddress, lengthOf, matching, page, type Filter, type Row } from './views';

  const TYPING_MS = 250;

  /** It opens at the payment with this `hash`. */
  let { batch, hash }: { batch: BatchProgress; hash?: string } = $props();
  const id = $derived(batch.batch);
  const labelOf = ({ label }: Row) => worded(label, batch.step);
  let filter = $state<Filter>('all');
  let typed = $state('');
  let text = $state('');
  let opened = $state.raw<Row>();
  let table = $state<VirtualTable<Row>>();

  $effect(() => {
    const wanted = typed.trim();
    const timer = setTimeout(() => (text = wanted), wanted ? TYPING_MS : 0);
    return () => clearTimeout(timer);
  });
  // A search reads every row, so it is not repeated while they are paid.
  const search = query(async () => (text ? call('search_batch', { id, text }) : undefined));
  const matches = $derived(search.value);
  const view = $derived(matches ? matching(id, matches) : filtered(batch, filter));

  onMount(async () => {
    const [place] = hash ? (await call('search_batch', { id, text: hash })).payments : [];
    if (place !== undefined) table?.reveal(place);
  });

  const total = $derived(lengthOf(filtered(batch, 'all')));
  // At a slow pace there is now and then no row on its way, and the tabs must not jump for that.
  const isKept = (value: Filter) =>
    value === filter || value === 'all' || (value === 'underWay' && batch.activity === 'paying');
  const filters = $derived(
    FILTERS.map((value) => ({
      value,
      label: t(`filter.${value}`),
      count: lengthOf(filtered(batch, value)),
    })).filter(({ value, count }) => count > 0 || isKept(value)),
  );
  const agreed = (label: string): Column => ({ key: 'agreed', label, width: '84px', align: 'right' });
  const columns: Column[] = $derived([
    { key: 'line', label: t('column.line'), width: total < 9000 ? '36px' : '48px', align: 'right' },
    { key: 'recipient', label: t('column.recipient'), width: '184px' },
    { key: 'label', label: t('column.label') },
    { key: 'message', label: t('column.message'), from: 1020 },
    ...(batch.conversion ? [agreed(batch.conversion.agreed.currency)] : []),
    {
      key: 'amount',
      label: t('column.amount'),
      width: batch.conversion ? '140px' : '124px',
      align: 'decimal',
    },
    { key: 'state', label: t('column.state'), width: '116px' },
    { key: 'block', label: t('column.block'), width: '76px', align: 'right', from: 760 },
  ]);
</script>

{#if total > 1}
  <div class="row between wrap">
    {#if matches}
      <p class="small muted figures" role="status">{t('search.found', { count: lengthOf(view), total })}</p>
    {:else}
      <Tabs label={t('filter')} options={filters} bind:value={filter} />
    {/if}
    <div class="search">
      <TextField
        hideLabel
        type="search"
        icon={Search}
        label={t('search')}
        placeholder={t('search.hint')}
        bind:value={typed}
      />
    </div>
  </div>
{/if}
<ErrorNotice error={search.error} />
{#key matches ?? filter}
  <VirtualTable
    bind:this={table}
    label={t('table')}
    {columns}
    load={(offset, limit) => page(view, offset, limit)}
    count={lengthOf(view)}
    version="{version('batches')} {view.map(({ count }) => count)}"
    onopen={(row) => (opened = row)}
  >
    {#snippet cell(row, key)}
      {#if key === 'line'}<span class="figures muted">{row.line}</span>
      {:else if key === 'recipient'}
        {#if isAddress(row.address)}<Address short address={row.address} />
        {:else}<bdi class="mono truncate muted">{row.address}</bdi>{/if}
      {:else if key === 'label'}
        <span class="row labelled">
          {#if row.restake}<Restaked />{/if}<bdi class="truncate">{labelOf(row)}</bdi>
        </span>
      {:else if key === 'agreed'}{#if row.agreed}<span class="figures muted">
            {formatDecimal(row.agreed.amount)}
          </span>{/if}
      {:else if key === 'message'}<bdi class="truncate muted">{row.message}</bdi>
      {:else if key === 'amount'}{#if row.luna !== null}<Amount column unit={false} luna={row.luna} />{/if}
      {:else if key === 'state'}<RowState {row} />
      {:else if row.state !== 'skipped' && row.block !== null}
        <span class="figures muted">{formatCount(row.block)}</span>
      {/if}
    {/snippet}
    {#snippet empty()}<Empty icon={ListFilter} title={t(matches ? 'search.none' : 'table.empty')} />{/snippet}
  </VirtualTable>
{/key}

{#if opened}<RowDetail
    {id}
    isPool={batch.kind === 'pool'}
    row={{ ...opened, label: labelOf(opened) }}
    onclose={() => (opened = undefined)}
  />{/if}

<style>
  .labelled {
    min-width: 0;
  }
  .search {
    flex: 1 1 90px;
    max-width: 260px;
  }
</style>
