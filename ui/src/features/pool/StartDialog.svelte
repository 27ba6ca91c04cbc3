<!-- Begins a pool's books at a block that the user names, or begins them anew. -->
<script lang="ts">
  import { Button, Checkbox, Dialog, Select, TextField } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { PoolCarried, PoolPeriod, PoolRequest } from '$lib/bindings';
  import { t as common } from '$lib/text';
  import { toast } from '$lib/toast.svelte';
  import Refusal from '../batches/Refusal.svelte';
  import { t } from './text';

  let { request, last, onclose }: { request: PoolRequest; last?: PoolPeriod; onclose: () => void } = $props();

  let block = $state('');
  let carried = $state<PoolCarried | ''>('');
  let despitePayments = $state(false);
  const isBlock = $derived(/^\d{0,9}$/.test(block.trim()));
  const start = action(async () => {
    if (!isBlock) return;
    const fromBlock = block.trim() ? Number(block) : null;
    await call('start_pool', { request, start: { fromBlock, carried: carried || null, despitePayments } });
    toast(t('started'));
    onclose();
  });
</script>

<Dialog wide title={t(last ? 'restart.title' : 'start')} {onclose} onsubmit={start.run}>
  <p class="muted">{t('restart.text')}</p>
  <TextField
    label={t('fromBlock')}
    hint={last ? t('fromBlock.after', { block: String(last.toBlock) }) : t('fromBlock.hint')}
    error={isBlock ? undefined : t('wholeNumber')}
    inputmode="numeric"
    autofocus
    bind:value={block}
    oninput={() => (despitePayments = false)}
  />
  {#if last}
    <Select
      label={t('owed')}
      options={[
        { value: '', label: t('owed.choose') },
        { value: 'keep', label: t('owed.keep') },
        { value: 'drop', label: t('owed.drop') },
      ]}
      bind:value={carried}
    />
  {/if}
  <Refusal error={start.error} />
  {#if despitePayments || start.error?.code === 'stakers_paid_since'}
    <Checkbox label={t('despitePayments')} bind:checked={despitePayments} />
  {/if}
  {#snippet actions()}
    <Button onclick={onclose}>{common('cancel')}</Button>
    <Button kind="primary" type="submit" disabled={!isBlock} busy={start.busy}>{t('start')}</Button>
  {/snippet}
</Dialog>
