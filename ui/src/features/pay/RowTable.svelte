<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import SearchX from '@lucide/svelte/icons/search-x';
  import {
    Amount,
    Badge,
    Checkbox,
    Empty,
    ErrorNotice,
    Identicon,
    Restaked,
    VirtualTable,
    type Column,
  } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { DraftRow, DraftSort, DraftSummary } from '$lib/bindings';
  import { explain } from '$lib/errors';
  import { formatDecimal, shortAddress } from '$lib/format';
  import Mark from './Mark.svelte';
  import { t } from './text';

  interface Props {
    summary: DraftSummary;
    revision: number;
    onlySkipped: boolean;
    search: string;
    onopen: (row: DraftRow) => void;
    onskip: (line: number, skipped: boolean) => void;
  }
  let { summary, revision, onlySkipped, search, onopen, onskip }: Props = $props();

  /** A search of a million rows is not worth starting for each key. */
  const PAUSE_MS = 200;
  let searched = $state('');
  $effect(() => {
    const text = search;
    const timer = setTimeout(() => (searched = text), text ? PAUSE_MS : 0);
    return () => clearTimeout(timer);
  });

  let order = $state.raw({ sort: 'line' as DraftSort, descending: false });
  // The table changes to a view only together with that view's count.
  const shown = query(async () => {
    const view = { ...order, onlySkipped, search: searched };
    void revision;
    const { count } = await call('draft_rows', { view, offset: 0, limit: 0 });
    return { view, count, key: JSON.stringify([view.search, view.onlySkipped]) };
  });

  let width = $state(0);
  const whole = $derived(width >= 900);
  const sortable = (key: DraftSort, column: Partial<Column> = {}): Column => ({
    key,
    label: t(`column.${key}`),
    sort: order.sort !== key ? undefined : order.descending ? 'descending' : 'ascending',
    onsort: () => (order = { sort: key, descending: order.sort === key && !order.descending }),
    ...column,
  });
  const currency = $derived(summary.options.price ? summary.currency : null);
  const columns = $derived([
    { key: 'include', label: t('column.include'), width: '40px' },
    sortable('line', { width: summary.rows < 9000 ? '40px' : '60px', align: 'right' }),
    sortable('recipient', { width: whole ? '356px' : '142px' }),
    sortable('label'),
    // Beside two amounts, a narrow table has no room for an empty column.
    ...(currency && !whole && !summary.messages && !summary.errors
      ? []
      : [sortable('message', { width: 'minmax(0, 1.15fr)' })]),
    ...(currency ? [{ key: 'agreed', label: currency, width: '84px', align: 'right' } as const] : []),
    sortable('amount', { width: whole ? '170px' : currency ? '148px' : '116px', align: 'right' }),
  ] satisfies Column[]);
  const brief = (address: string) =>
    shortAddress(address)
      .replace(/… \S+ /, '…')
      .replace(' …', '…');
</script>

<ErrorNotice error={shown.error} retry={shown.reload} />
<div class="table stack" bind:clientWidth={width}>
  {#if shown.value}
    {@const { view, count, key } = shown.value}
    {#key key}
      <VirtualTable
        label={t('table')}
        rowHeight={whole ? 36 : 32}
        {columns}
        {count}
        version="{revision} {view.sort} {view.descending}"
        load={async (offset, limit) => (await call('draft_rows', { view, offset, limit })).rows}
        {onopen}
      >
        {#snippet cell(row, key)}
          {@const out = row.skipped || row.mergedInto !== null}
          {#if key === 'include'}
            <Checkbox
              hideLabel
              label={t('include.line', { line: String(row.line) })}
              bind:checked={() => !row.skipped, (checked) => onskip(row.line, !checked)}
            />
          {:else if key === 'line'}
            <span class="figures muted">{row.line}</span>
          {:else if key === 'recipient'}
            {#if row.address}
              <Identicon address={row.address} size={22} />
              <span
                class="mono truncate"
                class:muted={out}
                class:alarm={row.problems.some(({ code }) => code === 'changed_address')}
                title={row.address}
              >
                {whole ? row.address : brief(row.address)}
              </span>
            {:else}
              <span class="mono truncate" class:muted={out} class:bad={!out}>
                {row.written?.[0] || t('missing')}
              </span>
            {/if}
          {:else if key === 'label'}
            {#if row.restake && !row.cannotRestake}<Restaked />{/if}
            {#if row.name && row.name !== row.label}
              <span class="truncate" title={t('contact')}>
                <strong><bdi>{row.name}</bdi></strong>
                <bdi class="muted">{row.label}</bdi>
              </span>
            {:else}
              <span class="truncate" class:muted={out} class:known={row.name} title={row.label}>
                {row.label}
              </span>
            {/if}
          {:else if key === 'message'}
            {@const message = row.message || summary.terms.message}
            <span class="truncate muted" title={message}>{message}</span>
          {:else if key === 'agreed'}
            {@const agreed = row.mergedAgreed ?? row.agreed}
            {#if agreed}<span class="figures" class:struck={out}>{formatDecimal(agreed.amount)}</span>{/if}
          {:else}
            {#if row.problems[0]}
              <Mark severity={row.problems[0].severity} title={row.problems.map(explain).join('\n')} />
            {:else if row.edited}
              <span class="row muted" role="img" aria-label={t('edited')} title={t('edited')}>
                <Pencil size={12} />
              </span>
            {/if}
            {#if row.mergedInto !== null}
              <Badge>{t('merge.into', { line: String(row.mergedInto) })}</Badge>
            {:else if row.luna !== null}
              <span class="amount" class:struck={out}>
                <Amount column unit={false} luna={row.mergedLuna ?? row.luna} />
              </span>
            {:else}
              <span class="truncate" class:struck={out} class:bad={!out}>
                {row.written?.[1] || t('missing')}
              </span>
            {/if}
          {/if}
        {/snippet}
        {#snippet empty()}<Empty icon={SearchX} title={t('search.none')} />{/snippet}
      </VirtualTable>
    {/key}
  {/if}
</div>

<style>
  .table {
    flex: 1;
  }
  .bad {
    color: var(--bad);
  }
  .alarm {
    color: var(--bad);
    font-weight: 700;
  }
  .known {
    font-weight: 650;
  }
  .amount {
    flex: none;
  }
  .struck,
  .struck :global(*) {
    color: var(--muted);
    text-decoration: line-through;
  }
</style>
