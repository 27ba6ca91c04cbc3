<script lang="ts">
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import { Button, Card, Empty, Loaded, Page, Tabs } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { go } from '$lib/router.svelte';
  import BatchLinks from './BatchLinks.svelte';
  import { t } from './text';

  const PAGE = 50;
  let { onlyOpen }: { onlyOpen: boolean } = $props();
  let limit = $state(PAGE);
  const batches = query(() => call('batch_list', { limit: limit + 1 }), ['batches', 'connection']);
  const open = query(() => call('open_batches'), ['batches', 'connection']);
  const views = $derived([
    { value: false, label: t('filter.all') },
    { value: true, label: t('open'), count: open.value?.length },
  ]);
</script>

<Page title={t('title')} subtitle={t('subtitle')}>
  {#snippet actions()}
    <Button kind="primary" icon={FileSpreadsheet} onclick={() => go('pay')}>{t('payList')}</Button>
  {/snippet}
  {#if onlyOpen || open.value?.length}
    <Tabs
      label={t('title')}
      options={views}
      value={onlyOpen}
      onchange={(only) => go('batches', only ? { show: 'open' } : {})}
    />
  {/if}
  <Loaded query={onlyOpen ? open : batches}>
    {#snippet children(found)}
      {@const list = onlyOpen ? [...found].reverse() : found}
      {#if list.length === 0 && onlyOpen}
        <Empty icon={ListChecks} title={t('open.none')} />
      {:else if list.length === 0}
        <Empty icon={ListChecks} title={t('empty.title')} text={t('empty.text')} />
      {:else}
        <Card flush><BatchLinks batches={list.slice(0, limit)} /></Card>
        {#if list.length > limit}<Button kind="quiet" onclick={() => (limit += PAGE)}>
            {t('older')}
          </Button>{/if}
      {/if}
    {/snippet}
  </Loaded>
</Page>
