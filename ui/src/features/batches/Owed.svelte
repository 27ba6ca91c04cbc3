<!-- The rows that nothing is going to pay, and the ways to pay or dismiss them. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { Button, Dialog, Notice } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { BatchProgress, ColdExport, Shortfall } from '$lib/bindings';
  import { formatNim } from '$lib/format';
  import { go } from '$lib/router.svelte';
  import { t as common } from '$lib/text';
  import Refusal from './Refusal.svelte';
  import { hasEnded, tally } from './stage';
  import { t } from './text';

  const NAMED_LINES = 10;

  interface Props {
    batch: BatchProgress;
    dismissing: boolean;
    onexport: (file: ColdExport) => void;
  }
  let { batch, dismissing, onexport }: Props = $props();
  const id = $derived(batch.batch);
  const unpaid = $derived(tally(batch).unpaid);
  const owed = $derived({ count: batch.owedRows, amount: formatNim(batch.owedLuna) });

  // It reads every unpaid row, so it is asked again only when their number changes.
  const ending = query(async () => (unpaid > 0 ? (await call('batch_ending', { id })).shortfalls : []));
  const shortfalls = $derived(ending.value ?? []);
  const offers = (name: string) => shortfalls.some(({ ways }) => ways.some(({ way }) => way === name));

  function sentence({ kind, rows: count, lines }: Shortfall): string {
    if (kind === 'open' || kind === 'unknown') return '';
    return t(`owed.${kind}`, { count, lines: lines.slice(0, NAMED_LINES).join(', ') + more(count) });
  }
  const more = (count: number) => (count > NAMED_LINES ? ', …' : '');

  let asking = $state(untrack(() => dismissing));
  let taken = $state<keyof typeof WORK>();
  const WORK = {
    rest: () => call('pay_the_rest', { id, options: { again: false } }),
    again: () => call('pay_the_rest', { id, options: { again: true } }),
    export: async () => onexport(await call('cold_export_rest', { id })),
    skipped: () => call('review_skipped', { id }).then(() => go('pay')),
    dismiss: () => ((asking = false), call('dismiss_batch', { id })),
  };
  const act = action((way: keyof typeof WORK) => ((taken = way), WORK[way]().finally(ending.reload)));
</script>

{#snippet button(way: keyof typeof WORK, label: string, kind: 'primary' | 'plain' | 'danger')}
  <Button size="small" {kind} busy={act.busy && taken === way} onclick={() => act.run(way)}>{label}</Button>
{/snippet}

<Refusal error={act.error ?? ending.error} />
<Notice
  tone={batch.dismissed ? 'info' : 'warn'}
  title={batch.dismissed ? t('owed.dismissed') : t(batch.owedLuna > 0 ? 'owed.title' : 'owed.unread', owed)}
>
  <div class="row wrap between">
    <p>
      {shortfalls.map(sentence).join(' ')}
      {#if batch.skippedOwedRows > 0}{t('owed.skipped', { count: batch.skippedOwedRows })}{/if}
    </p>
    <div class="row wrap">
      {#if offers('payRest')}{@render button('rest', t('rest'), batch.dismissed ? 'plain' : 'primary')}{/if}
      {#if offers('exportRest')}{@render button('export', t('rest.export'), 'primary')}{/if}
      {#if batch.skippedOwedRows > 0}
        {@render button('skipped', t('skipped.review', { count: batch.skippedOwedRows }), 'plain')}
      {/if}
      {#if !batch.dismissed && hasEnded(batch)}
        <Button size="small" onclick={() => (asking = true)}>{t('dismiss')}</Button>
      {/if}
      {#if offers('payRestAgain')}{@render button('again', t('rest.again'), 'danger')}{/if}
    </div>
  </div>
</Notice>

{#if asking && !batch.dismissed}
  <Dialog title={t('dismiss.title')} onclose={() => (asking = false)}>
    <p class="figures">{t('dismiss.text', owed)}</p>
    <p class="muted">{t('dismiss.kept')}</p>
    {#snippet actions()}
      <Button onclick={() => (asking = false)}>{common('cancel')}</Button>
      <Button kind="danger" onclick={() => act.run('dismiss')}>{t('dismiss.confirm')}</Button>
    {/snippet}
  </Dialog>
{/if}
