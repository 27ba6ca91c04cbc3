<script lang="ts">
  import WifiOff from '@lucide/svelte/icons/wifi-off';
  import { Notice, Original } from '$kit';
  import { t } from '$lib/text';
  import { wallet } from '$lib/wallet.svelte';

  const problem = $derived(wallet.status?.problem);
</script>

{#if wallet.connection === 'offline'}
  <Notice tone="warn" icon={WifiOff} title={t('offline.title')}>
    {t('offline.text')}
    <Original text={problem} />
  </Notice>
{/if}
