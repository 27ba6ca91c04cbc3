<script lang="ts">
  import CopyPlus from '@lucide/svelte/icons/copy-plus';
  import Download from '@lucide/svelte/icons/download';
  import Square from '@lucide/svelte/icons/square';
  import { Button, Dialog, ErrorNotice, Loaded, Page } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { formatTime } from '$lib/format';
  import { go } from '$lib/router.svelte';
  import { toast } from '$lib/toast.svelte';
  import Advice from './Advice.svelte';
  import Rows from './Rows.svelte';
  import { nameOf, tally } from './stage';
  import Summary from './Summary.svelte';
  import { t } from './text';

  let { id }: { id: number } = $props();
  const view = query(() => call('batch_progress', { id }), ['batches', 'connection']);
  const batch = $derived(view.value);
  const stoppable = $derived(batch ? tally(batch).stoppable : 0);

  // Whoever has seen the batch in blocks may pay the same rows again on purpose.
  const arrived = $derived(batch?.activity === 'finalising' || batch?.activity === 'finished');
  $effect(() => {
    if (arrived) call('acknowledge_batch', { id }).catch(() => {});
  });

  let confirming = $state(false);
  let stopped = $state<string>();
  const stop = action(async () => {
    confirming = false;
    stopped = t('stopped', await call('stop_batch', { id }));
  });
  const save = action(async () => toast(t('receipt.saved', { name: await call('save_receipt', { id }) })));
</script>

<Page
  layout="fill"
  title={batch ? nameOf(batch) : t('title')}
  subtitle={batch && t('about', { id: String(id), time: formatTime(batch.approvedAt) })}
  back={() => go('batches')}
>
  {#snippet actions()}
    {#if stoppable > 0}
      <Button kind="danger" icon={Square} busy={stop.busy} onclick={() => (confirming = true)}>
        {t('stop')}
      </Button>
    {:else if batch?.kind === 'list'}
      <Button kind="quiet" icon={CopyPlus} onclick={() => go('pay', { batch: id })}>{t('again')}</Button>
    {/if}
    {#if batch}<Button icon={Download} busy={save.busy} onclick={() => save.run()}>
        {t('receipt')}
      </Button>{/if}
  {/snippet}
  <ErrorNotice error={stop.error ?? save.error} />
  <Loaded query={view}>
    {#snippet children(batch)}
      <Summary {batch} />
      <Advice {batch} {stopped} />
      <Rows {batch} />
    {/snippet}
  </Loaded>
</Page>

{#if confirming}
  <Dialog title={t('stop.title')} onclose={() => (confirming = false)}>
    <p class="figures">{t('stop.text', { count: stoppable })}</p>
    <p class="muted">{t('stop.recall')}</p>
    {#snippet actions()}
      <Button onclick={() => (confirming = false)}>{t('stop.keep')}</Button>
      <Button kind="danger" onclick={() => stop.run()}>{t('stop.confirm')}</Button>
    {/snippet}
  </Dialog>
{/if}
