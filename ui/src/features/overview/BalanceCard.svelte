<script lang="ts">
  import ArrowDownLeft from '@lucide/svelte/icons/arrow-down-left';
  import ArrowUpRight from '@lucide/svelte/icons/arrow-up-right';
  import BadgeCheck from '@lucide/svelte/icons/badge-check';
  import Clock from '@lucide/svelte/icons/clock';
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import { Amount, Badge, Button, CopyButton, Fact, Facts, Identicon } from '$kit';
  import { call } from '$lib/backend';
  import { balancesHidden } from '$lib/balances';
  import type { Balance } from '$lib/bindings';
  import { formatTime } from '$lib/format';
  import { go } from '$lib/router.svelte';
  import { t as common } from '$lib/text';
  import { wallet } from '$lib/wallet.svelte';
  import { t } from './text';

  let { balance }: { balance: Balance } = $props();
  // Whole luna, whose sum cannot pass the supply, so it is exact.
  const total = $derived(wallet.balances.reduce((sum, { luna }) => sum + (luna ?? 0), 0));
  const several = $derived(wallet.balances.length > 1);
  const hidden = $derived(balancesHidden());
</script>

<section aria-label={t('balance')}>
  <div class="main row">
    <Identicon address={balance.address} size={76} />
    <div class="grow">
      <div class="row">
        <h2 class="eyebrow">{t('balance')}</h2>
        {#if balance.seenAt === null}
          <Badge icon={Clock}>{t('unproven')}</Badge>
        {:else if wallet.connection === 'online'}
          <Badge tone="good" icon={BadgeCheck}>{t(wallet.status?.ownNode ? 'ownNode' : 'proven')}</Badge>
        {:else}
          <Badge tone="warn" icon={Clock}>{t('stale', { time: formatTime(balance.seenAt) })}</Badge>
        {/if}
        <Button
          kind="quiet"
          size="small"
          icon={hidden ? EyeOff : Eye}
          label={t(hidden ? 'balance.show' : 'balance.hide')}
          onclick={() => call('hide_balances', { hidden: !hidden })}
        />
      </div>
      <p class="figure">
        {#if balance.luna === null}<span class="blank"></span>{:else}<Amount
            hero
            balance
            luna={balance.luna}
          />{/if}
      </p>
      <p class="row address muted">
        <span class="mono">{balance.address}</span>
        <CopyButton text={balance.address} label={common('copy.address')} />
      </p>
    </div>
    <div class="buttons">
      <Button icon={ArrowUpRight} onclick={() => go('send')}>{t('send')}</Button>
      <Button icon={ArrowDownLeft} onclick={() => go('receive')}>{t('receive')}</Button>
    </div>
  </div>
  {#if several || balance.reservedLuna > 0}
    <div class="more">
      <Facts across>
        {#if several}<Fact label={t('all', { count: wallet.balances.length })}>
            <Amount balance luna={total} />
          </Fact>{/if}
        {#if balance.reservedLuna > 0}<Fact label={t('reserved')}>
            <Amount balance luna={balance.reservedLuna} />
          </Fact>{/if}
      </Facts>
    </div>
  {/if}
</section>

<style>
  section {
    border: 1px solid var(--line);
    border-radius: 16px;
    background: linear-gradient(105deg, var(--glow), var(--surface) 42%);
    box-shadow: var(--shadow);
  }
  .main {
    gap: 20px;
    padding: 20px var(--s5) var(--s4);
  }
  .figure {
    display: flex;
    align-items: center;
    height: 48px;
  }
  .blank {
    width: 180px;
    height: 28px;
    border-radius: var(--radius);
    background: var(--line);
  }
  .address {
    gap: 2px;
    word-spacing: -0.15em;
  }
  .buttons {
    display: grid;
    gap: var(--s2);
  }
  .more {
    padding: var(--s3) var(--s5);
    border-top: 1px solid var(--line);
  }
  /* Keeps the address on one line beside the longer buttons of other languages. */
  @media (width < 960px) {
    .main {
      gap: var(--s3);
    }
    .main,
    .more {
      padding-inline: var(--s4);
    }
  }
</style>
