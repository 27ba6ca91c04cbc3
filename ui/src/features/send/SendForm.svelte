<script lang="ts">
  import ArrowUpRight from '@lucide/svelte/icons/arrow-up-right';
  import { untrack } from 'svelte';
  import { AmountField, Button, Card } from '$kit';
  import { action } from '$lib/async.svelte';
  import type { Intent, Recipient, RequestLink } from '$lib/bindings';
  import { formatBalance } from '$lib/balances';
  import { wallet } from '$lib/wallet.svelte';
  import Refusal from '../batches/Refusal.svelte';
  import { keep, recall } from './kept';
  import MessageField, { fits } from './MessageField.svelte';
  import RecipientField from './RecipientField.svelte';
  import { submit } from './submit';
  import { t } from './text';

  interface Props {
    /** An address or a request link to begin with, in place of what was kept. */
    start: string | undefined;
    onsent: (params: Record<string, number>) => void;
    onclear: () => void;
  }
  let { start, onsent, onclear }: Props = $props();

  let field: RecipientField;
  let recipient = $state.raw<Recipient>();
  let { to, typed, all, message, fee } = $state(untrack(() => recall(start)));
  let badFee = $state(false);
  let amount: AmountField;
  $effect(() => untrack(() => void (to && field.take(to))));
  $effect(() => keep({ to: recipient?.address ?? to, typed, all, message, fee }));

  const from = $derived(wallet.selected);
  const free = $derived(from?.luna == null ? null : Math.max(0, from.luna - from.reservedLuna));
  const most = $derived(Math.max(0, (free ?? 0) - (fee ?? 0)));
  const luna = $derived(all ? most : typed);
  const short = $derived(free !== null && luna !== null && luna > most);
  const toSelf = $derived(recipient !== undefined && recipient.address === from?.address);
  const ready = $derived(recipient && !toSelf && luna && !short && !badFee && fits(message));

  function fill(request: RequestLink) {
    [all, typed, message] = [false, request.luna, request.message];
  }

  const send = action(async (intent?: Intent) => {
    if (!ready || !recipient || !from) return;
    const payment = {
      from: from.address,
      to: recipient.address,
      luna: all ? null : luna,
      fee: fee ?? 0,
      message,
    };
    onsent(await submit(payment, intent));
  });
  // The ways on are those of the payment as it was asked for.
  const asked = $derived(`${from?.address} ${recipient?.address} ${all || typed} ${message}`);
  $effect(() => {
    void asked;
    send.error = undefined;
  });
</script>

<Card>
  <form class="stack" novalidate onsubmit={(event) => (event.preventDefault(), send.run())}>
    <RecipientField
      bind:this={field}
      bind:recipient
      bind:text={to}
      onrequest={fill}
      onpick={() => amount.focus()}
    />
    {#if toSelf}<p class="small self" role="alert">{t('to.self')}</p>{/if}
    <div class="pair">
      <AmountField
        bind:this={amount}
        label={t('amount')}
        hint={free === null ? undefined : t('amount.free', { amount: formatBalance(free) })}
        error={short ? t('amount.short', { amount: formatBalance(most) }) : undefined}
        bind:luna={() => luna, (value) => ([all, typed] = [false, value])}
      >
        {#snippet aside()}
          <button
            type="button"
            class="all"
            disabled={most === 0}
            aria-pressed={all}
            onclick={() => (all = !all)}
          >
            {t('amount.all')}
          </button>
        {/snippet}
      </AmountField>
      <AmountField label={t('fee')} hint={t('fee.hint')} bind:luna={fee} bind:invalid={badFee} />
    </div>
    <MessageField bind:value={message} />
    <Refusal error={send.error} retry={send.run} />
    <div class="row loose">
      <p class="grow small muted">{t(wallet.connection === 'offline' ? 'offline' : 'next')}</p>
      {#if to || luna || message || fee}<Button kind="quiet" size="large" onclick={onclear}>
          {t('clear')}
        </Button>{/if}
      <Button
        kind="primary"
        size="large"
        type="submit"
        shortcut
        icon={ArrowUpRight}
        busy={send.busy}
        disabled={!ready}
      >
        {t('review')}
      </Button>
    </div>
  </form>
</Card>

<style>
  .pair {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 1fr);
    align-items: start;
    gap: var(--s4);
  }
  .all {
    padding: 0;
    border: 0;
    background: none;
    color: var(--link);
    font-weight: 600;
    cursor: pointer;
  }
  .all[aria-pressed='true'] {
    text-decoration: underline;
  }
  .all:disabled {
    color: var(--muted);
    cursor: default;
  }
  .self {
    margin-top: calc(-1 * var(--s3));
    color: var(--bad);
  }
</style>
