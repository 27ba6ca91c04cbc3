<script lang="ts">
  import { Button, Card } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { go } from '$lib/router.svelte';
  import BatchLinks from './BatchLinks.svelte';
  import { stage } from './stage';
  import { t } from './text';

  const batches = query(() => call('batch_list', { limit: 20 }), ['batches']);
  // A single payment that went well is the history's to show.
  const notable = $derived(
    (batches.value ?? [])
      .filter((batch) => batch.kind === 'list' || stage(batch).tone !== 'good')
      .slice(0, 3),
  );
</script>

{#if notable.length > 0}
  <Card flush title={t('recent')}>
    {#snippet actions()}<Button kind="quiet" size="small" onclick={() => go('batches')}>
        {t('all')}
      </Button>{/snippet}
    <BatchLinks batches={notable} />
  </Card>
{/if}
