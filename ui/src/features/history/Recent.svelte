<!-- The Overview's last few transactions of the chosen address. -->
<script lang="ts">
  import { Button, Card, ErrorNotice } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { go } from '$lib/router.svelte';
  import { wallet } from '$lib/wallet.svelte';
  import RowList from './RowList.svelte';
  import { everything, NEWEST, TOPICS } from './rows';
  import { t } from './text';

  const SHOWN = 5;
  const address = $derived(wallet.selected?.address ?? null);
  const page = query(
    () => call('history_page', { query: everything(address), seek: NEWEST, limit: SHOWN }),
    TOPICS,
  );
  const status = query(() => call('history_status', { address }), ['history']);
  const rows = $derived(page.value?.rows.slice(0, SHOWN) ?? []);
  const incomplete = $derived(status.value?.complete === false);
</script>

<ErrorNotice error={page.error} retry={page.reload} />
{#if rows.length > 0 || (incomplete && wallet.selected?.luna)}
  <Card flush title={t('recent')} subtitle={incomplete ? t('sync.incomplete') : undefined}>
    {#snippet actions()}
      <Button kind="quiet" size="small" onclick={() => go('history')}>{t('recent.all')}</Button>
    {/snippet}
    <RowList {rows} {address} />
  </Card>
{/if}
