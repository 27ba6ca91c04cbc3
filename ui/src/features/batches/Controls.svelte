<!-- Pausing and stopping a batch that has rows left to send. -->
<script lang="ts">
  import Pause from '@lucide/svelte/icons/pause';
  import Square from '@lucide/svelte/icons/square';
  import { onMount } from 'svelte';
  import { Button, Dialog } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { BatchProgress, WalletError } from '$lib/bindings';
  import { t as common } from '$lib/text';
  import { toast } from '$lib/toast.svelte';
  import { tally } from './stage';
  import { t } from './text';

  interface Props {
    batch: BatchProgress;
    /** Begins as if Stop had been clicked. */
    stopping: boolean;
    onerror: (error: WalletError | undefined) => void;
  }
  let { batch, stopping, onerror }: Props = $props();
  const id = $derived(batch.batch);
  const stoppable = $derived(tally(batch).stoppable);
  const isRunning = $derived(batch.activity !== 'paused' && batch.activity !== 'needsApproval');

  /** The batch as it stood once it was paused, and whether it was running until then. */
  let question = $state.raw<{ stoppable: number; gone: number; wasRunning: boolean }>();
  const act = action((work: () => Promise<unknown>) => ((question = undefined), work()));
  $effect(() => onerror(act.error));

  const ask = () =>
    act.run(async () => {
      const wasRunning = isRunning;
      // If the pause cannot be stored, the question must not claim that there is one.
      await call('pause_batch', { id });
      const { stoppable, paid, sent, unknown } = tally(await call('batch_progress', { id }));
      if (stoppable > 0) question = { stoppable, gone: paid + sent + unknown, wasRunning };
      else toast(t('stop.late'), 'bad');
    });
  const stop = () => act.run(() => call('stop_batch', { id }));
  onMount(() => void (stopping && stoppable > 0 && ask()));
</script>

{#if stoppable > 0}
  {#if isRunning}
    <Button icon={Pause} onclick={() => act.run(() => call('pause_batch', { id }))}>{t('pause')}</Button>
  {/if}
  <Button kind="danger" icon={Square} busy={act.busy} onclick={ask}>{t('stop')}</Button>
{/if}

{#if question}
  {@const { stoppable, gone, wasRunning } = question}
  <Dialog wide={wasRunning} title={t('stop.title')} onclose={() => (question = undefined)}>
    {#if wasRunning}<p><strong>{t('stop.paused')}</strong></p>{/if}
    <p class="figures">{t('stop.text', { count: stoppable })}</p>
    {#if gone > 0}<p class="muted figures">{t('stop.recall', { count: gone })}</p>{/if}
    {#snippet actions()}
      <Button onclick={() => (question = undefined)}>{wasRunning ? t('stop.wait') : common('cancel')}</Button>
      {#if wasRunning}
        <Button onclick={() => act.run(() => call('unpause_batch', { id }))}>{t('stop.keep')}</Button>
      {/if}
      <Button kind="danger" onclick={stop}>{t('stop.confirm')}</Button>
    {/snippet}
  </Dialog>
{/if}
