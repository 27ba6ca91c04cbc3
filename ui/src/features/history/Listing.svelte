<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import ChevronsLeft from '@lucide/svelte/icons/chevrons-left';
  import ChevronsRight from '@lucide/svelte/icons/chevrons-right';
  import Download from '@lucide/svelte/icons/download';
  import History from '@lucide/svelte/icons/history';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import Search from '@lucide/svelte/icons/search';
  import { untrack } from 'svelte';
  import { Button, Card, Empty, ErrorNotice, Loaded, Menu, Page } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { ExportFormat, HistoryQuery, Seek } from '$lib/bindings';
  import { toast } from '$lib/toast.svelte';
  import ExportDialog from './ExportDialog.svelte';
  import Filters from './Filters.svelte';
  import RowList from './RowList.svelte';
  import { NEWEST, OLDEST, TOPICS } from './rows';
  import SyncNotice from './SyncNotice.svelte';
  import { t } from './text';

  let { start }: { start: HistoryQuery } = $props();

  const PAGE = 50;
  let filter = $state(untrack(() => start));
  const asked = $derived($state.snapshot(filter));
  // Another filter starts at the top again.
  let seek = $derived((void asked, NEWEST));
  const narrowed = $derived(
    Object.entries(asked).some(([key, value]) => key !== 'address' && (value ?? '') !== ''),
  );

  const page = query(() => call('history_page', { query: asked, seek, limit: PAGE }), TOPICS);
  const count = query(() => call('history_count', { query: asked }), ['history', 'accounts']);
  const status = query(() => call('history_status', { address: filter.address }), ['history', 'accounts']);
  const subtitle = $derived(
    count.value?.transactions
      ? t(count.value.exact ? 'count' : 'count.over', { count: count.value.transactions })
      : undefined,
  );

  let choosing = $state(false);
  const rescan = action(() => call('rescan_history'));
  const save = action(async (format: ExportFormat) => {
    const { transactions, complete } = await call('export_history', { query: asked, format });
    toast(t(complete ? 'exported' : 'exported.incomplete', { count: transactions }));
  });

  function turn(to: Seek | null) {
    seek = to ?? seek;
    document.querySelector('main')?.scrollTo(0, 0);
  }
</script>

<Page title={t('title')} {subtitle}>
  {#snippet actions()}
    <Button icon={Download} busy={save.busy} onclick={() => save.run('csv')}>{t('export.csv')}</Button>
    <Menu
      label={t('actions')}
      items={[
        { label: t('layouts.open'), icon: Download, run: () => (choosing = true) },
        { label: t('export.json'), icon: Download, run: () => save.run('json') },
        { label: t('rescan'), icon: RefreshCw, run: () => rescan.run() },
      ]}
    />
  {/snippet}
  <Filters bind:filter />
  <ErrorNotice error={save.error ?? rescan.error ?? status.error} />
  {#if status.value}<SyncNotice status={status.value} rescan={() => rescan.run()} />{/if}
  <Loaded query={page}>
    {#snippet children({ rows, newer, older })}
      {#if rows.length > 0}
        <Card flush><RowList {rows} address={filter.address} /></Card>
      {:else if narrowed}
        <Card><Empty icon={Search} title={t('noMatch')} text={t('noMatch.text')} /></Card>
      {:else if status.value?.complete}
        <Card><Empty icon={History} title={t('empty')} text={t('empty.text')} /></Card>
      {/if}
      {#if newer || older}
        <div class="row between">
          <span class="row">
            <Button icon={ChevronsLeft} label={t('newest')} disabled={!newer} onclick={() => turn(NEWEST)} />
            <Button icon={ChevronLeft} disabled={!newer} onclick={() => turn(newer)}>{t('newer')}</Button>
          </span>
          <span class="row">
            <Button disabled={!older} onclick={() => turn(older)}>
              {t('older')}
              <ChevronRight size={16} />
            </Button>
            <Button icon={ChevronsRight} label={t('oldest')} disabled={!older} onclick={() => turn(OLDEST)} />
          </span>
        </div>
      {/if}
    {/snippet}
  </Loaded>
</Page>

{#if choosing}<ExportDialog onsave={save.run} onclose={() => (choosing = false)} />{/if}
