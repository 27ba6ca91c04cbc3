<script lang="ts">
  import { Button, Card } from '$kit';
  import { go } from '$lib/router.svelte';
  import Balances from './Balances.svelte';
  import { followStake, totalOf } from './stake.svelte';
  import { t } from './text';

  const stake = followStake();
  const due = $derived(stake.value?.next?.next === 'step');
</script>

{#if stake.value && totalOf(stake.value) > 0}
  <Card title={t('yours')} subtitle={due ? t('due') : undefined}>
    {#snippet actions()}
      <Button size="small" kind={due ? 'plain' : 'quiet'} onclick={() => go('staking')}>{t('open')}</Button>
    {/snippet}
    <Balances stake={stake.value} />
  </Card>
{/if}
