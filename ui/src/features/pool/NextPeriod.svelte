<!-- The plan of a pool's next period, and the way to carry it out. -->
<script lang="ts">
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import Sprout from '@lucide/svelte/icons/sprout';
  import WifiOff from '@lucide/svelte/icons/wifi-off';
  import { Button, Empty, Explanation, Loading, Notice } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call, toFailure } from '$lib/backend';
  import type { PoolRequest } from '$lib/bindings';
  import { formatNim } from '$lib/format';
  import { go } from '$lib/router.svelte';
  import { t as common } from '$lib/text';
  import { toast } from '$lib/toast.svelte';
  import { wallet } from '$lib/wallet.svelte';
  import Refusal from '../batches/Refusal.svelte';
  import Books from './Books.svelte';
  import Shares from './Shares.svelte';
  import { t } from './text';
  import { percent } from './words';

  interface Props {
    request: PoolRequest;
    /** The number of the last period. */
    after?: number;
    onstakers: (stakers: string[]) => void;
    onstart: () => void;
  }
  let { request, after, onstakers, onstart }: Props = $props();

  const NEED_A_START = [
    'pool_paid_elsewhere',
    'pool_books_lost',
    'reward_address_changed',
    'rewards_unshown',
  ];
  const NOTHING = { plan: undefined, error: undefined };
  const online = $derived(wallet.connection === 'online');
  let round = $state(0);
  // It asks the chain about every staker, so it is worked out again only when one of these changes.
  const question = $derived(JSON.stringify([request, after, round]));
  const planned = query(async () => {
    const asked = question;
    if (!online) return undefined;
    const [request] = JSON.parse(asked) as [PoolRequest];
    return call('pool_plan', { request }).then(
      (plan) => ({ asked, plan, error: undefined }),
      (cause) => ({ asked, plan: undefined, error: toFailure(cause) }),
    );
  });
  const { plan, error } = $derived(planned.value?.asked === question ? planned.value : NOTHING);

  // A plan with something to pay stays as it is while the user reads it. An empty one follows the rewards.
  const finalHeight = $derived(wallet.status?.finalHeight ?? 0);
  let followed = 0;
  $effect(() => {
    if (!plan || plan.changed || finalHeight <= Math.max(plan.toBlock, followed)) return;
    followed = finalHeight;
    round++;
  });

  const choose = action(async () => onstakers(await call('choose_stakers')));
  const pay = action(async () => {
    const [starts, batch] = [plan?.start, await call('pay_pool', { request })];
    if (batch !== null) return go('batches', { id: String(batch) });
    toast(t(starts ? 'started' : 'recorded'));
    round++;
  });
  const again = () => ([pay.error, choose.error, round] = [undefined, undefined, round + 1]);
</script>

{#snippet refresh()}
  <Button icon={RefreshCw} onclick={again}>{t('refresh')}</Button>
{/snippet}

<Refusal error={choose.error ?? pay.error} />
{#if !online}
  <Empty icon={WifiOff} title={t('offline.title')} text={t('offline.text')} />
{:else if error}
  <Notice tone={error.code === 'stakers_incomplete' ? 'warn' : 'bad'}>
    <Explanation of={error} />
    {#snippet actions()}
      {#if error.code === 'stakers_incomplete'}
        <Button kind="primary" size="small" onclick={choose.run}>{t('chooseStakers')}</Button>
      {:else if NEED_A_START.includes(error.code)}
        <Button size="small" onclick={onstart}>{t('restart')}</Button>
      {:else}
        <Button size="small" onclick={again}>{common('retry')}</Button>
      {/if}
    {/snippet}
  </Notice>
{:else if !plan}
  <Loading />
{:else}
  {@const { unfinished } = plan}
  {#if unfinished !== null}
    <Notice tone="warn">
      {t('unfinished', { id: String(unfinished) })}
      {#snippet actions()}
        <Button size="small" onclick={() => go('batches', { id: String(unfinished) })}>
          {t('openBatch')}
        </Button>
      {/snippet}
    </Notice>
  {/if}
  {#each plan.warnings as warning (warning.code)}
    <Notice tone="warn"><Explanation of={warning} /></Notice>
  {/each}
  {#if plan.start}
    <Empty
      icon={Sprout}
      title={t('first.title', { count: plan.stakers, percent: percent(plan.terms.percent) })}
      text={t('first.text', { block: String(plan.toBlock + 1) })}
    >
      <div class="row">
        <Button onclick={onstart}>{t('startEarlier')}</Button>
        <Button kind="primary" busy={pay.busy} onclick={pay.run}>{t('start')}</Button>
      </div>
    </Empty>
  {:else if !plan.changed}
    <Empty
      icon={Sprout}
      title={t('nothing.title')}
      text={t('nothing.text', { block: String(plan.afterBlock), amount: formatNim(plan.carriedLuna) })}
    >
      {@render refresh()}
    </Empty>
  {:else}
    <Books period={plan}>
      {@render refresh()}
      <Button kind="primary" busy={pay.busy} disabled={unfinished !== null} onclick={pay.run}>
        {plan.payments > 0 ? t('pay', { count: plan.payments }) : t('record')}
      </Button>
    </Books>
    <Shares lines={plan.shares} />
  {/if}
{/if}
