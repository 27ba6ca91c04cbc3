<!-- What keeps a batch from being paid in full, and what its owner can do about it. -->
<script lang="ts">
  import { Button, ErrorNotice, Notice } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { BatchProgress } from '$lib/bindings';
  import ColdAdvice from '../cold/ColdAdvice.svelte';
  import { tally } from './stage';
  import { t } from './text';

  /** `stopped` tells what the user's Stop achieved. */
  let { batch, stopped }: { batch: BatchProgress; stopped?: string } = $props();
  const { unpaid, unknown, stoppable } = $derived(tally(batch));
  const proceed = action((command: 'resume_batch' | 'pay_the_rest') =>
    command === 'resume_batch'
      ? call(command, { id: batch.batch })
      : call(command, { id: batch.batch, options: { again: false } }),
  );
</script>

<ErrorNotice error={proceed.error ?? batch.trouble ?? undefined} />
{#if batch.kind === 'cold' && !batch.held && (stoppable > 0 || unpaid > 0)}
  <ColdAdvice id={batch.batch} unsigned={stoppable} {unpaid} />
{:else if batch.activity === 'paused' || batch.activity === 'needsApproval'}
  <Notice tone="warn" title={t('paused.title')}>
    {t(batch.held ? 'paused.held' : batch.activity === 'paused' ? 'paused.text' : 'paused.unsigned')}
    {#snippet actions()}
      <Button kind="primary" busy={proceed.busy} onclick={() => proceed.run('resume_batch')}>
        {t('resume')}
      </Button>
    {/snippet}
  </Notice>
{:else if unpaid > 0 && stoppable === 0 && batch.kind !== 'staking'}
  <Notice tone="warn" title={t('rest.title', { count: unpaid })}>
    {stopped ?? t('rest.text')}
    {#snippet actions()}
      <Button kind="primary" busy={proceed.busy} onclick={() => proceed.run('pay_the_rest')}>
        {t('rest')}
      </Button>
    {/snippet}
  </Notice>
{/if}
{#if batch.activity === 'elsewhere'}<Notice>{t('elsewhere')}</Notice>{/if}
{#if batch.activity === 'shortOfFunds'}<Notice tone="warn" title={t('funds.title')}>
    {t('funds.text')}
  </Notice>{/if}
{#if unknown > 0}<Notice tone="warn" title={t('unknown.title', { count: unknown })}>
    {t('unknown.text')}
  </Notice>{/if}
