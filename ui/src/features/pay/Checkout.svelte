<!-- What the list comes to, whether it can be paid, and the way to the approval. -->
<script lang="ts">
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import { Amount, Button, Dialog, ErrorNotice, Identicon, Progress } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call, toFailure } from '$lib/backend';
  import type { DraftSummary, WalletError } from '$lib/bindings';
  import { explain } from '$lib/errors';
  import { formatCount, formatDuration, formatNim, shortAddress } from '$lib/format';
  import { go } from '$lib/router.svelte';
  import { t as common } from '$lib/text';
  import { toast } from '$lib/toast.svelte';
  import { wallet } from '$lib/wallet.svelte';
  import Mark from './Mark.svelte';
  import { t } from './text';

  let { summary, revision, onsender }: { summary: DraftSummary; revision: number; onsender: () => void } =
    $props();

  /** Peers answer for about this many addresses a second. A shorter check shows no dialog. */
  const CHECKS_A_SECOND = 900;
  let repeat = $state.raw<WalletError>();
  let skipping = $state(false);

  const sender = $derived(summary.terms.sender);
  const names = query(() => call('sender_names'), ['accounts']);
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
        : after !== undefined && after < 0
          ? t(balance?.reservedLuna ? 'block.reserved' : 'block.funds', { missing: formatNim(-after) })
          : undefined,
  );

  const pay = action(async (again: boolean) => {
    [repeat, skipping] = [undefined, false];
    try {
      const { batch, resumed } = await call('pay_draft', {
        revision,
        intent: { repeat: again ? 'afterEnd' : 'never', amend: null },
      });
      if (resumed) toast(t('resumed'));
      go('batches', { id: batch });
    } catch (cause) {
      if (toFailure(cause).code !== 'already_paid') throw cause;
      repeat = toFailure(cause);
    }
  });
  // The reason for a failure may be gone once the list has changed.
  const payments = $derived(`${summary.payments} ${summary.totalLuna} ${summary.feesLuna} ${sender}`);
  $effect(() => {
    void payments;
    pay.error = undefined;
  });

  function skipCheck() {
    skipping = true;
    void call('skip_recipient_check');
  }
</script>

<div class="dock stack tight">
  <ErrorNotice error={pay.error} />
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
        <dt class="eyebrow">{t('sum.after')}</dt>
        <dd class:short={after !== undefined && after < 0}>
          {#if after === undefined}<span class="muted">{t('sum.unknown')}</span>{:else}<Amount
              luna={after}
            />{/if}
        </dd>
      </div>
    </dl>
    <div class="foot row loose">
      <div class="grow small">
        {#if obstacle}
          <p class="row short" role="status"><Mark severity="error" />{obstacle}</p>
        {:else if sender}
          <button type="button" class="row" title={sender} onclick={onsender}>
            <Identicon address={sender} size={18} />
            <span class="truncate">
              {t('sum.from', { name: names.value?.[sender] || shortAddress(sender) })}
            </span>
          </button>
          <p class="muted">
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
        onclick={() => pay.run(false)}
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
      <Button busy={skipping} onclick={skipCheck}>{t('check.skip')}</Button>
    {/snippet}
  </Dialog>
{:else if repeat}
  <Dialog title={t('repeat.title')} onclose={() => (repeat = undefined)}>
    <p>{explain(repeat)}</p>
    <p class="muted">{t('repeat.text', { total: formatNim(summary.totalLuna) })}</p>
    {#snippet actions()}
      <Button onclick={() => (repeat = undefined)}>{common('cancel')}</Button>
      <Button kind="danger" onclick={() => pay.run(true)}>{t('repeat.again')}</Button>
    {/snippet}
  </Dialog>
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
  button:hover {
    text-decoration: underline;
  }
</style>
