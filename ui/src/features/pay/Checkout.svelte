<!-- What the list comes to, whether it can be paid, and the way to the approval. -->
<script lang="ts">
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import { Amount, Button, Dialog, Identicon, Progress } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { DraftDifference, DraftSummary, Intent } from '$lib/bindings';
  import { formatCount, formatDuration, formatNim, shortAddress } from '$lib/format';
  import { go } from '$lib/router.svelte';
  import { t as common } from '$lib/text';
  import { wallet } from '$lib/wallet.svelte';
  import { listed, queryAccounts } from '../accounts/names';
  import Refusal from '../batches/Refusal.svelte';
  import { FIRST_TRY } from '../batches/ways';
  import EarlierDialog from './EarlierDialog.svelte';
  import Mark from './Mark.svelte';
  import { t } from './text';

  interface Props {
    summary: DraftSummary;
    revision: number;
    /** To the earlier batch that has rows of the list, if there is one. */
    difference: DraftDifference | null | undefined;
    /** Then the balance need not cover the whole list. */
    overlaps: boolean;
    onsender: () => void;
  }
  let { summary, revision, difference, overlaps, onsender }: Props = $props();

  /** Peers answer for about this many addresses a second. A shorter check shows no dialog. */
  const CHECKS_A_SECOND = 900;
  let asking = $state.raw<DraftDifference | null>();
  let deferring = $state(false);

  const sender = $derived(summary.terms.sender);
  const accounts = queryAccounts();
  const name = $derived(listed(accounts.value).find(({ address }) => address === sender)?.label);
  const check = query(() => call('recipient_check'), ['recipient-check']);
  const balance = $derived(wallet.balances.find(({ address }) => address === sender));
  const after = $derived(
    balance && balance.luna !== null
      ? balance.luna - balance.reservedLuna - summary.totalLuna - summary.feesLuna
      : undefined,
  );

  const obstacle = $derived(
    summary.errors > 0
      ? t(summary.badRows > 0 ? 'block.errors' : 'block.file', { count: summary.badRows })
      : summary.payments === 0
        ? t('block.empty')
        : summary.terms.messages === 'undecided'
          ? t('block.messages')
          : after !== undefined && after < 0 && !overlaps
            ? t(balance?.reservedLuna ? 'block.reserved' : 'block.funds', { missing: formatNim(-after) })
            : undefined,
  );

  const pay = action(async (intent?: Intent) => {
    // What is paid may have changed since the list was shown, so it is asked afresh.
    const shown = revision;
    [asking, deferring] = [undefined, false];
    if (!intent && (asking = await call('draft_earlier_run'))) return;
    const { batch, resumed } = await call('pay_draft', { revision: shown, intent: intent ?? FIRST_TRY });
    go('batches', resumed ? { id: batch, resumed: 1 } : { id: batch });
  });
  export const payWith = (intent: Intent) => pay.run(intent);
  // The reason for a failure may be gone once the list has changed.
  const payments = $derived(
    `${summary.payments} ${summary.totalLuna} ${summary.feesLuna} ${sender} ${summary.terms.elsePay} ${summary.terms.restake}`,
  );
  $effect(() => {
    void payments;
    pay.error = undefined;
  });

  function deferCheck() {
    deferring = true;
    void call('defer_recipient_check');
  }
</script>

<div class="dock stack tight">
  <!-- The review itself shows the rows that cannot be restaked. -->
  <Refusal
    error={pay.error?.code === 'cannot_restake' && summary.blockedRestakes > 0 ? undefined : pay.error}
    retry={pay.run}
  />
  <section aria-label={t('sum')}>
    <dl class="figures">
      <div>
        <dt class="eyebrow">{t('sum.payments')}</dt>
        <dd class="count">{formatCount(summary.payments)}</dd>
      </div>
      <div>
        <dt class="eyebrow">{t('sum.total')}</dt>
        <dd class="total"><Amount luna={summary.totalLuna} /></dd>
      </div>
      <div>
        <dt class="eyebrow">{t('sum.fees')}</dt>
        <dd><Amount luna={summary.feesLuna} /></dd>
      </div>
      <div>
        {#if difference}
          <dt class="eyebrow">{t('sum.difference', { id: String(difference.earlier.batch) })}</dt>
          <dd><Amount luna={difference.totalLuna} /></dd>
        {:else}
          <dt class="eyebrow">{t('sum.after')}</dt>
          <dd class:short={after !== undefined && after < 0}>
            {#if after === undefined}<span class="muted">{t('sum.unknown')}</span>{:else}<Amount
                balance
                luna={after}
              />{/if}
          </dd>
        {/if}
      </div>
    </dl>
    <div class="foot row loose">
      <div class="grow small">
        {#if obstacle}
          <p class="row short" role="status"><Mark severity="error" />{obstacle}</p>
        {:else if sender}
          <button type="button" class="row" title={sender} onclick={onsender}>
            <Identicon address={sender} size={18} />
            <span class="truncate">{t('sum.from', { name: name ?? '' })}</span>
            <span class="address mono muted">{shortAddress(sender)}</span>
          </button>
          <p class="public muted">
            {t(summary.messages ? 'sum.public' : 'sum.private', { count: summary.messages })}
          </p>
        {/if}
      </div>
      <Button
        kind="primary"
        icon={ShieldCheck}
        shortcut
        busy={pay.busy}
        disabled={Boolean(obstacle)}
        onclick={() => pay.run()}
      >
        {summary.errors || !summary.payments ? t('pay.blocked') : t('pay', { count: summary.payments })}
      </Button>
    </div>
  </section>
</div>

{#if pay.busy && check.value && check.value.total > 2 * CHECKS_A_SECOND}
  {@const { done, total } = check.value}
  <Dialog title={t('check.title')} onclose={() => call('cancel_recipient_check')}>
    <p class="muted">{t('check.text')}</p>
    <Progress label={t('check.title')} value={done} {total} />
    <p class="small figures">
      {t('check.progress', { done, total, left: formatDuration((total - done) / CHECKS_A_SECOND) })}
    </p>
    {#snippet actions()}
      <Button onclick={() => call('cancel_recipient_check')}>{common('cancel')}</Button>
      <Button busy={deferring} onclick={deferCheck}>{t('check.defer')}</Button>
    {/snippet}
  </Dialog>
{:else if asking}
  <EarlierDialog difference={asking} {summary} pay={pay.run} onclose={() => (asking = undefined)} />
{/if}

<style>
  /* In a low window the page scrolls, and the sums must stay in sight. */
  .dock {
    position: sticky;
    bottom: 0;
    z-index: 2;
    margin-bottom: calc(-1 * var(--s3));
    padding-bottom: var(--s3);
    background: var(--bg);
  }
  section {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--s2) var(--s7);
    padding: 10px var(--s4);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  dl {
    display: flex;
    flex: 1 1 auto;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: var(--s1) var(--s4);
  }
  dd {
    font-size: var(--text-l);
    line-height: 1.3;
  }
  .count {
    font-weight: 600;
  }
  .total {
    font-size: 19px;
    line-height: 21px;
  }
  .short {
    color: var(--bad);
  }
  .foot {
    flex: 1 1 410px;
    min-height: 38px;
  }
  button {
    max-width: 100%;
    gap: 6px;
    padding: 0;
    border: 0;
    background: none;
    font-weight: 600;
    cursor: pointer;
  }
  .address {
    flex: none;
    font-weight: 400;
    word-spacing: -0.3em;
  }
  button:hover {
    text-decoration: underline;
  }
  /* The table's headings say what is public, too. */
  @media (max-height: 720px) {
    section {
      row-gap: 3px;
      padding-block: 6px;
    }
    .public {
      display: none;
    }
    .foot {
      min-height: var(--control);
    }
  }
</style>
