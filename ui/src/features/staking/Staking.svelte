<script lang="ts">
  import Sprout from '@lucide/svelte/icons/sprout';
  import WifiOff from '@lucide/svelte/icons/wifi-off';
  import { Address, Amount, Button, Card, Empty, ErrorNotice, Loading, Notice, Page } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { StakingWish } from '$lib/bindings';
  import { formatNim, shortAddress } from '$lib/format';
  import { go } from '$lib/router.svelte';
  import { t as common } from '$lib/text';
  import { wallet } from '$lib/wallet.svelte';
  import Balances from './Balances.svelte';
  import Steps from './Steps.svelte';
  import WishDialog, { type Form } from './WishDialog.svelte';
  import Refusal from '../batches/Refusal.svelte';
  import { followStake, totalOf } from './stake.svelte';
  import { t } from './text';

  const followed = followStake();
  const stake = $derived(followed.value);
  let form = $state<Form>();
  let last = $state<number>();
  let failed = $state<number>();

  const ask = action(async (wish: StakingWish) => {
    if (!stake) return;
    last = await call('take_staking_step', { address: stake.address, wish });
    [form, failed] = [undefined, undefined];
    followed.reload();
  });
  const open = (which: Form | undefined) => ([form, ask.error] = [which, undefined]);
  const pending = $derived(stake?.pendingBatch ?? null);
  const leaving = $derived(stake?.goal?.goal === 'switch' || stake?.goal?.goal === 'unstakeAll');

  // A step that the chain turned down only leaves the stake as it was, so it has to be told.
  $effect(() => {
    const id = last;
    if (id === undefined || !stake || pending !== null) return;
    call('batch_progress', { id }).then(
      ({ counts }) => (failed = counts.failed || counts.expired ? id : undefined),
      () => {},
    );
  });
</script>

<Page
  title={t('title')}
  subtitle={wallet.selected && t('subtitle', { address: shortAddress(wallet.selected.address) })}
>
  {#if !form}<Refusal error={ask.error} />{/if}
  {#if pending !== null || failed !== undefined}
    <Notice tone={pending === null ? 'bad' : 'info'}>
      {t(pending === null ? 'failed' : 'pending')}
      {#snippet actions()}
        <Button size="small" onclick={() => go('batches', { id: String(pending ?? failed) })}>
          {t('details')}
        </Button>
      {/snippet}
    </Notice>
  {/if}
  {#if !stake}
    {#if wallet.connection === 'offline'}
      <Empty icon={WifiOff} title={t('offline.title')} text={t('offline.text')} />
    {:else if followed.error}
      <ErrorNotice error={followed.error} />
      <div><Button onclick={followed.reload}>{common('retry')}</Button></div>
    {:else}
      <Loading />
    {/if}
  {:else if totalOf(stake) === 0}
    <Empty
      icon={Sprout}
      title={t('empty.title')}
      text={t('empty.text', { minimum: formatNim(stake.minimumLuna) })}
    >
      <Button kind="primary" disabled={pending !== null} onclick={() => open('start')}>{t('start')}</Button>
    </Empty>
  {:else}
    {#if stake.goal}
      <Steps {stake} goal={stake.goal} busy={ask.busy} onwish={ask.run} />
    {/if}
    <Card title={t('yours')}>
      <div class="stack">
        <Amount hero balance luna={totalOf(stake)} />
        <Balances {stake} />
        {#if stake.validator}
          <Address address={stake.validator} name={t('validator')} copy />
        {:else}
          <Notice tone="warn">{t('undelegated')}</Notice>
        {/if}
        {#if !leaving}
          <div class="row wrap">
            <Button
              kind={stake.goal ? 'plain' : 'primary'}
              disabled={pending !== null}
              onclick={() => open('add')}
            >
              {t('add')}
            </Button>
            <Button disabled={pending !== null} onclick={() => open('switch')}>{t('switch')}</Button>
            <Button disabled={pending !== null} onclick={() => open('unstake')}>{t('unstake')}</Button>
          </div>
        {/if}
      </div>
    </Card>
    <p class="small muted">{t('explained')}</p>
  {/if}
</Page>

{#if form && stake}
  <WishDialog
    {form}
    {stake}
    busy={ask.busy}
    error={ask.error}
    onwish={ask.run}
    onclose={() => open(undefined)}
  />
{/if}
