<script lang="ts">
  import { Amount, Button, Card, Fact, Facts } from '$kit';
  import { go } from '$lib/router.svelte';
  import { wallet } from '$lib/wallet.svelte';
  import { followContracts } from './contracts.svelte';
  import { t } from './text';

  const { contracts } = followContracts();
  const own = $derived((contracts.value ?? []).filter(({ owner }) => owner === wallet.selected?.address));
  const sum = (part: 'availableLuna' | 'lockedLuna') => own.reduce((sum, one) => sum + one[part], 0);
</script>

{#if own.length > 0}
  <Card title={t('card')} subtitle={t('card.text')}>
    {#snippet actions()}
      <Button
        size="small"
        kind={sum('availableLuna') > 0 ? 'plain' : 'quiet'}
        onclick={() => go('tools', { tool: 'contracts' })}
      >
        {t('open')}
      </Button>
    {/snippet}
    <Facts across>
      <Fact label={t('available')}><Amount balance luna={sum('availableLuna')} /></Fact>
      <Fact label={t('locked')}><Amount balance luna={sum('lockedLuna')} /></Fact>
    </Facts>
  </Card>
{/if}
