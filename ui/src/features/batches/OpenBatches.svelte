<!-- The batches that are under way, owe something or ended unseen. The others are the history's to show. -->
<script lang="ts">
  import { Button, Card } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { formatNim } from '$lib/format';
  import { go } from '$lib/router.svelte';
  import BatchLinks from './BatchLinks.svelte';
  import { isStep } from './stage';
  import { t } from './text';

  const SHOWN = 5;
  const open = query(() => call('open_batches'), ['batches', 'connection']);
  const batches = $derived([...(open.value ?? [])].reverse());
  const outstanding = $derived(
    batches.reduce((sum, batch) => sum + (isStep(batch) ? 0 : batch.outstandingLuna), 0),
  );
</script>

{#if batches.length > 0}
  <Card
    flush
    title={t('open')}
    subtitle={batches.length > 1 && outstanding > 0
      ? t('open.sum', { amount: formatNim(outstanding) })
      : undefined}
  >
    {#snippet actions()}
      {#if batches.length > SHOWN}
        <Button kind="quiet" size="small" onclick={() => go('batches', { show: 'open' })}>
          {t('open.all', { count: batches.length })}
        </Button>
      {:else}
        <Button kind="quiet" size="small" onclick={() => go('batches')}>{t('all')}</Button>
      {/if}
    {/snippet}
    <BatchLinks batches={batches.slice(0, SHOWN)} />
  </Card>
{/if}
