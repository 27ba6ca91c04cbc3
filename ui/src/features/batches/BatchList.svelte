<script lang="ts">
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import { Button, Card, Empty, Loaded, Page } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { go } from '$lib/router.svelte';
  import BatchLinks from './BatchLinks.svelte';
  import { t } from './text';

  const PAGE = 50;
  let limit = $state(PAGE);
  const batches = query(() => call('batch_list', { limit: limit + 1 }), ['batches', 'connection']);
</script>

<Page title={t('title')} subtitle={t('subtitle')}>
  {#snippet actions()}
    <Button kind="primary" icon={FileSpreadsheet} onclick={() => go('pay')}>{t('payList')}</Button>
  {/snippet}
  <Loaded query={batches}>
    {#snippet children(list)}
      {#if list.length === 0}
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
