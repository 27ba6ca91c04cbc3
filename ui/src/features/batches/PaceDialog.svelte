<script lang="ts">
  import { untrack } from 'svelte';
  import { Button, Dialog, ErrorNotice, Notice, TextField } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { BatchProgress } from '$lib/bindings';
  import { formatDuration } from '$lib/format';
  import { t as common } from '$lib/text';
  import { tally } from './stage';
  import { t } from './text';

  const FASTEST = 100_000;
  /** Rows are signed so that they stay valid for at least this long after their turn at the approved pace. */
  const SAFE_SECONDS = 3600;

  let { batch, onclose }: { batch: BatchProgress; onclose: () => void } = $props();
  let typed = $state(untrack(() => String(batch.rate ?? '')));
  const rate = $derived(typed.trim() === '' ? null : /^\s*\d+\s*$/.test(typed) ? Number(typed) : 0);
  const isValid = $derived(rate === null || (rate >= 1 && rate <= FASTEST));
  const seconds = $derived(rate && isValid ? tally(batch).stoppable / rate : 0);
  const save = action(async () => {
    await call('pace_batch', { id: batch.batch, rate });
    onclose();
  });
</script>

<Dialog title={t('pace.title')} {onclose} onsubmit={() => isValid && save.run()}>
  <TextField
    label={t('pace.field')}
    inputmode="numeric"
    autofocus
    hint={seconds ? t('pace.takes', { time: formatDuration(seconds) }) : t('pace.hint')}
    error={isValid ? undefined : t('pace.range', { most: FASTEST })}
    bind:value={typed}
  />
  {#if seconds > SAFE_SECONDS}<Notice tone="warn">{t('pace.slow')}</Notice>{/if}
  <ErrorNotice error={save.error} />
  {#snippet actions()}
    <Button onclick={onclose}>{common('cancel')}</Button>
    <Button kind="primary" type="submit" disabled={!isValid} busy={save.busy}>{common('save')}</Button>
  {/snippet}
</Dialog>
