<script lang="ts">
  import Gift from '@lucide/svelte/icons/gift';
  import History from '@lucide/svelte/icons/history';
  import Plus from '@lucide/svelte/icons/plus';
  import { Button, Empty, Loaded, Menu, Page } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { CashlinkSelection } from '$lib/bindings';
  import { go } from '$lib/router.svelte';
  import { toast } from '$lib/toast.svelte';
  import { wallet } from '$lib/wallet.svelte';
  import Refusal from '../batches/Refusal.svelte';
  import CreateDialog from './CreateDialog.svelte';
  import LinkTable from './LinkTable.svelte';
  import { t } from './text';

  const REFRESH_MS = 15_000;
  const links = query(() => call('cashlink_list'), ['cashlinks', 'batches']);
  const own = $derived(wallet.selected?.address);
  const online = $derived(wallet.connection === 'online');
  let creating = $state(false);

  const refresh = action(() => call('refresh_cashlinks'));
  $effect(() => {
    if (!online) return;
    const first = setTimeout(refresh.run);
    const timer = setInterval(refresh.run, REFRESH_MS);
    return () => [first, timer].forEach(clearTimeout);
  });

  const act = action((work: (recipient: string) => Promise<unknown>) =>
    own ? work(own) : Promise.resolve(),
  );
  const claim = () =>
    act.run(async (recipient) => go('batches', { id: String(await call('claim_cashlink', { recipient })) }));
  const recover = () =>
    act.run(async () => toast(t('recovered', { count: await call('recover_cashlinks') })));
  const show = (which: CashlinkSelection) => act.run(() => call('show_cashlinks', { which }));
  const takeBack = (which: CashlinkSelection) =>
    act.run((recipient) => call('take_back_cashlinks', { which, recipient }));
</script>

<Page title={t('title')} subtitle={t('subtitle')}>
  {#snippet actions()}
    <Button onclick={claim}>{t('claim')}</Button>
    <Button kind="primary" icon={Plus} onclick={() => (creating = true)}>{t('new')}</Button>
    <Menu label={t('more')} items={[{ label: t('recover'), icon: History, run: recover }]} />
  {/snippet}
  <Refusal error={act.error ?? refresh.error} />
  <Loaded query={links}>
    {#snippet children(all)}
      {#if all.length === 0}
        <Empty icon={Gift} title={t('empty.title')} text={t('empty.text')}>
          <Button kind="quiet" onclick={recover}>{t('recover')}</Button>
        </Empty>
      {:else}
        <LinkTable {all} onshow={show} ontakeback={takeBack} />
      {/if}
    {/snippet}
  </Loaded>
</Page>

{#if creating && own}<CreateDialog sender={own} onclose={() => (creating = false)} />{/if}
