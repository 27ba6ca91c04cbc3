<!-- What keeps a batch from being paid in full, and what its owner can do about it. -->
<script lang="ts">
  import { Button, CopyButton, Explanation, Notice } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { BatchProgress, ColdExport } from '$lib/bindings';
  import { formatNim } from '$lib/format';
  import { go } from '$lib/router.svelte';
  import { t as common } from '$lib/text';
  import { wallet } from '$lib/wallet.svelte';
  import ColdAdvice from '../cold/ColdAdvice.svelte';
  import PoolAdvice from '../pool/PoolAdvice.svelte';
  import Owed from './Owed.svelte';
  import Refusal from './Refusal.svelte';
  import { tally } from './stage';
  import { t } from './text';

  /** With `dismissing` it opens with the question whether to dismiss what is owed. */
  let { batch, dismissing = false }: { batch: BatchProgress; dismissing?: boolean } = $props();
  const { unpaid, unknown, stoppable } = $derived(tally(batch));
  const id = $derived(batch.batch);
  let exported = $state.raw<ColdExport>();
  const proceed = action((command: 'resume_batch' | 'unpause_batch' | 'settle_batch' | 'dismiss_batch') =>
    call(command, { id }),
  );
  const funds = $derived(wallet.balances.find(({ address }) => address === batch.sender));
  const missing = $derived(
    funds?.luna == null ? batch.outstandingLuna : Math.max(0, funds.reservedLuna - funds.luna),
  );
  const why = $derived(
    batch.held ? 'held' : batch.paused ? 'byUser' : batch.activity === 'paused' ? 'text' : 'unsigned',
  );
</script>

{#snippet link(other: number)}
  <Button size="small" onclick={() => go('batches', { id: other })}>
    {t('way.resume', { id: String(other) })}
  </Button>
{/snippet}

<Refusal error={proceed.error ?? batch.trouble ?? undefined} />
{#if batch.kind === 'cold' && !batch.held && stoppable > 0}
  <ColdAdvice {id} bind:exported />
{:else if batch.activity === 'paused' || batch.activity === 'needsApproval'}
  <Notice tone="warn" title={t('paused.title')}>
    {t(`paused.${why}`)}
    {#snippet actions()}
      <Button
        kind="primary"
        busy={proceed.busy}
        onclick={() => proceed.run(why === 'byUser' ? 'unpause_batch' : 'resume_batch')}
      >
        {t('resume')}
      </Button>
    {/snippet}
  </Notice>
{:else if batch.kind === 'pool'}
  {#if unpaid > 0}<PoolAdvice {unpaid} isOwed={batch.owedRows > 0} />{/if}
{:else if stoppable === 0 && (batch.owedRows > 0 || (batch.dismissed && unpaid > 0 && !batch.amendedBy))}
  <Owed {batch} {dismissing} onexport={(file) => (exported = file)} />
{/if}
{#if batch.obstacle && batch.activity !== 'offline'}
  <Notice tone="warn"><Explanation of={batch.obstacle} /></Notice>
{/if}
{#if batch.activity === 'elsewhere'}<Notice>{t('elsewhere')}</Notice>{/if}
{#if batch.activity === 'shortOfFunds'}
  <Notice tone="warn" title={t('funds.title')}>
    {t('funds.text', { missing: formatNim(missing) })}
    {#snippet actions()}<CopyButton worded text={batch.sender} label={common('copy.address')} />{/snippet}
  </Notice>
{/if}
{#if batch.reverted > 0}
  <Notice title={t('reverted.title', { count: batch.reverted })}>
    {t('reverted.text', { count: batch.reverted })}
  </Notice>
{/if}
{#if unknown > 0}
  <Notice tone="warn" title={t('unknown.title', { count: unknown })}>
    {t('unknown.text')}
    {#snippet actions()}
      {#if batch.activity === 'undecided' || batch.activity === 'finalising'}
        <Button busy={proceed.busy} onclick={() => proceed.run('resume_batch')}>{t('unknown.check')}</Button>
      {/if}
      <Button disabled={proceed.busy} onclick={() => proceed.run('settle_batch')}>{t('settle')}</Button>
    {/snippet}
  </Notice>
{/if}
{#if batch.found}
  <Notice>
    {t(batch.reported ? 'found' : 'found.open')}
    {#snippet actions()}
      {#if !batch.reported}
        <Button size="small" busy={proceed.busy} onclick={() => proceed.run('dismiss_batch')}>
          {t('found.close')}
        </Button>
      {/if}
    {/snippet}
  </Notice>
{/if}
{#if batch.amendedBy !== null}
  {@const later = batch.amendedBy}
  <Notice>
    {t('amended', { id: String(later) })}
    {#snippet actions()}{@render link(later)}{/snippet}
  </Notice>
{:else if batch.amends !== null}
  {@const earlier = batch.amends}
  <Notice>
    {t('amends', { id: String(earlier) })}
    {#snippet actions()}{@render link(earlier)}{/snippet}
  </Notice>
{/if}
