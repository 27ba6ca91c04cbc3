<!-- The batches that are under way or wait for their owner. Finished ones are the history's to show. -->
<script lang="ts">
  import { Button, Card } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { go } from '$lib/router.svelte';
  import BatchLinks from './BatchLinks.svelte';
  import { t } from './text';

  const unfinished = query(() => call('unfinished_batches'), ['batches', 'connection']);
  const batches = $derived((unfinished.value ?? []).filter(({ activity }) => activity !== 'finalising'));
</script>

{#if batches.length > 0}
  <Card flush title={t('open')}>
    {#snippet actions()}
      <Button kind="quiet" size="small" onclick={() => go('batches')}>{t('all')}</Button>
    {/snippet}
    <BatchLinks {batches} />
  </Card>
{/if}
