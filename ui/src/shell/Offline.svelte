<script lang="ts">
  import Clock from '@lucide/svelte/icons/clock';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import WifiOff from '@lucide/svelte/icons/wifi-off';
  import { Notice, Original, Progress } from '$kit';
  import { t as error } from '$lib/errors';
  import { t } from '$lib/text';
  import { wallet } from '$lib/wallet.svelte';

  const problem = $derived(wallet.status?.problem);
  const cause = $derived(wallet.status?.cause);
</script>

{#if cause === 'updateNeeded'}
  <Notice tone="warn" title={t('offline.update')}>{t('offline.update.text')}</Notice>
{:else if wallet.connection === 'offline'}
  {#if cause}
    <Notice tone="warn" icon={Clock} title={t('offline.title')}>
      {error('error.clock_slow', cause.clockSlow)}
    </Notice>
  {:else if wallet.status?.syncPercent != null}
    <Notice icon={RefreshCw} title={t('offline.verifying')}>
      <div class="stack tight">
        <p>{t('offline.verifying.text')}</p>
        <Progress label={t('offline.verifying')} value={wallet.status.syncPercent} total={100} />
      </div>
    </Notice>
  {:else}
    <Notice tone="warn" icon={WifiOff} title={t('offline.title')}>
      {t('offline.text')}
      <Original text={problem} />
    </Notice>
  {/if}
{/if}
