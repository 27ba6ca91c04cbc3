<!-- Says so when the history is not whole. -->
<script lang="ts">
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import { Button, Notice, Original } from '$kit';
  import { formatBalance } from '$lib/balances';
  import type { HistoryStatus } from '$lib/bindings';
  import { formatDate } from '$lib/format';
  import { wallet } from '$lib/wallet.svelte';
  import { t } from './text';

  let { status, rescan }: { status: HistoryStatus; rescan: () => void } = $props();
</script>

{#snippet again()}<Button size="small" onclick={rescan}>{t('rescan')}</Button>{/snippet}

{#if status.paused}
  <Notice>{t('sync.paused')}</Notice>
{:else if status.unfinished && wallet.connection !== 'online'}
  <Notice tone="warn" title={t('sync.incomplete')}>{t('sync.offline')}</Notice>
{:else if status.problem && wallet.connection === 'online'}
  <Notice tone="warn" title={t(status.unfinished ? 'sync.incomplete' : 'sync.stale')}>
    {t('sync.retrying')}
    <Original text={status.problem} />
  </Notice>
{:else if status.unfinished}
  <Notice icon={RefreshCw} title={t('sync.running')}>
    {status.reached === null
      ? t('sync.newestFirst')
      : t('sync.reached', { date: formatDate(status.reached) })}
  </Notice>
{:else if status.openingLuna !== null}
  <Notice title={t('sync.opening', { amount: formatBalance(status.openingLuna) })} actions={again}>
    {t('sync.opening.text')}
  </Notice>
{:else if !status.complete}
  <Notice tone="warn" title={t('sync.incomplete')} actions={again}>
    {status.unproven > 0 ? t('sync.unproven', { count: status.unproven }) : t('sync.unexplained')}
  </Notice>
{/if}
