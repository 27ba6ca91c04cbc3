<script lang="ts">
  import { Amount, Badge, Card, Converted, Fact, Facts, Identicon, Progress } from '$kit';
  import type { BatchProgress } from '$lib/bindings';
  import { formatDuration, shortAddress } from '$lib/format';
  import { listed, queryAccounts } from '../accounts/names';
  import { paceMeter } from './pace';
  import { stage, tally } from './stage';
  import { t } from './text';

  let { batch }: { batch: BatchProgress } = $props();
  const { due, paid, sent, stoppable, unpaid, unknown } = $derived(tally(batch));
  const { name, tone, label } = $derived(stage(batch));
  const accounts = queryAccounts();
  const sender = $derived(listed(accounts.value).find(({ address }) => address === batch.sender)?.label);

  // A pause or another pace starts the measuring anew.
  const stretch = $derived(`${batch.paused} ${batch.rate}`);
  const meter = $derived((void stretch, paceMeter()));
  const rate = $derived(meter(paid));
  const outlook = $derived.by(() => {
    if (name === 'finalising') return t('finalising');
    if (name !== 'paying') return '';
    if (!rate) return batch.rate === null ? '' : t('pace.limit', { rate: batch.rate });
    return t('pace', {
      rate: Math.max(1, Math.round(rate)),
      time: formatDuration((sent + stoppable) / rate),
    });
  });
</script>

<Card>
  <div class="summary">
    <div class="progress stack tight">
      <div class="row wrap">
        <h2 class="figures">{t('progress', { paid, total: due })}</h2>
        <span class="row" role="status"><Badge {tone}>{label}</Badge></span>
        {#if batch.skippedRows > 0}<span class="small muted">
            {t('skipped.count', { count: batch.skippedRows })}
          </span>{/if}
        <span class="outlook small muted figures">{outlook}</span>
      </div>
      <Progress
        label={t('progress.label')}
        value={paid}
        active={sent}
        failed={unpaid + unknown + batch.skippedOwedRows}
        total={Math.max(due, 1)}
      />
    </div>
    <Facts across>
      <Fact label={t('paid')}><Amount luna={batch.paidLuna} /></Fact>
      {#if batch.outstandingLuna > 0}
        <Fact label={t('outstanding')}><Amount luna={batch.outstandingLuna} /></Fact>
      {/if}
      {#if batch.feesLuna > 0}<Fact label={t('fees')}><Amount luna={batch.feesPaidLuna} /></Fact>{/if}
      <Fact label={t('from')}>
        <span class="sender row" title={batch.sender}>
          <Identicon address={batch.sender} size={22} />
          {#if sender}<strong class="truncate"><bdi>{sender}</bdi></strong>{/if}
          <span class="mono small muted">{shortAddress(batch.sender)}</span>
        </span>
      </Fact>
    </Facts>
    {#if batch.conversion}<p class="small"><Converted conversion={batch.conversion} /></p>{/if}
  </div>
</Card>

<style>
  .summary {
    display: grid;
    gap: var(--s3);
  }
  h2 {
    margin-right: var(--s1);
    font-size: 20px;
    letter-spacing: -0.01em;
  }
  .outlook {
    margin-left: auto;
  }
  .sender {
    font-size: var(--text-m);
    font-weight: 400;
  }
  .sender strong {
    max-width: 180px;
  }
  .sender .mono {
    word-spacing: -0.3em;
  }
  /* In a low window the rows need the room. */
  @media (max-height: 680px) {
    .summary :global(dl > div) {
      display: flex;
      align-items: center;
      gap: var(--s2);
    }
    .summary :global(dl) {
      column-gap: var(--s4);
    }
  }
</style>
