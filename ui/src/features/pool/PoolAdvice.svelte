<!-- On the screen of a pool's batch that has not paid all its rows. -->
<script lang="ts">
  import { Button, Notice } from '$kit';
  import { go } from '$lib/router.svelte';
  import { t } from './text';

  let { unpaid, isOwed }: { unpaid: number; isOwed: boolean } = $props();
</script>

<Notice tone={isOwed ? 'warn' : 'info'}>
  {t(isOwed ? 'unpaid' : 'unpaid.taken', { count: unpaid })}
  {#snippet actions()}<Button size="small" onclick={() => go('pool')}>{t('open')}</Button>{/snippet}
</Notice>
