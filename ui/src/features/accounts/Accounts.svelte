<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Eye from '@lucide/svelte/icons/eye';
  import KeyRound from '@lucide/svelte/icons/key-round';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import Search from '@lucide/svelte/icons/search';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { Badge, Button, Card, ErrorNotice, Loaded, Menu, Page } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { Account } from '$lib/bindings';
  import { t as common } from '$lib/text';
  import AddressRows from './AddressRows.svelte';
  import NameDialog, { type Naming } from './NameDialog.svelte';
  import { accountName, queryAccounts } from './names';
  import { t } from './text';

  const all = queryAccounts();
  const change = action((work: () => Promise<unknown>) => work());
  let naming = $state.raw<Naming>();
  const ask = (next: Naming) => (naming = next);

  function describe({ search, addresses }: Account) {
    if (!search) return t('account.legacy');
    if (search.left > 0) return t('search.running', { count: search.left });
    if (search.needsKeys) return t('search.stopped', { count: search.checked });
    const count = t('account.addresses', { count: addresses.length });
    return search.checked > 1 ? `${count} · ${t('search.done', { count: search.checked })}` : count;
  }

  function items({ id: account, name, search }: Account, removable: boolean) {
    const save = (name: string) => call('rename_account', { account, name });
    const rename = () => ask({ title: t('account.rename'), verb: common('save'), name, save });
    const further = () => change.run(() => call('search_further', { account }));
    const words = () => change.run(() => call('begin_keys', { intent: { to: 'showWords', account } }));
    const remove = () => change.run(() => call('begin_remove_account', { account }));
    return [
      { label: t('rename'), icon: Pencil, run: rename },
      ...(search ? [{ label: t('search.further'), icon: Search, run: further }] : []),
      { label: t('account.words'), icon: KeyRound, run: words },
      ...(removable ? [{ label: t('account.remove'), icon: Trash, danger: true, run: remove }] : []),
    ];
  }

  const addAddress = (account: string) =>
    ask({ title: t('address.add'), verb: t('add'), save: (name) => call('add_address', { account, name }) });
  const watch = () =>
    ask({
      title: t('watched.add'),
      text: t('watched.text'),
      verb: t('watch'),
      address: null,
      save: (name, address) => call('watch_address', { address, name }),
    });
</script>

<Page title={t('title')}>
  {#snippet actions()}
    <Button icon={Eye} onclick={watch}>{t('watched.add')}</Button>
    <Button icon={Download} onclick={() => change.run(() => call('begin_import_further'))}>
      {t('import')}
    </Button>
    <Button
      kind="primary"
      icon={Plus}
      onclick={() => change.run(() => call('begin_keys', { intent: { to: 'createAccount' } }))}
    >
      {t('create')}
    </Button>
  {/snippet}
  <ErrorNotice error={change.error} />
  <Loaded query={all}>
    {#snippet children({ accounts, watched })}
      {#each accounts as account, position (account.id)}
        {@const name = accountName(account, position)}
        <Card flush title={name} subtitle={describe(account)}>
          {#snippet actions()}
            {#if !account.backedUp}<Badge tone="warn">{t('account.noBackup')}</Badge>{/if}
            {#if account.search}
              <Button size="small" icon={Plus} onclick={() => addAddress(account.id)}>
                {t('address.add')}
              </Button>
            {/if}
            <Menu label={t('more', { name })} items={items(account, accounts.length > 1)} />
          {/snippet}
          <AddressRows addresses={account.addresses} {ask} run={change.run} />
        </Card>
      {/each}
      {#if watched.length > 0}
        <Card flush title={t('watched.title')} subtitle={t('watched.text')}>
          <AddressRows addresses={watched} {ask} run={change.run} />
        </Card>
      {/if}
    {/snippet}
  </Loaded>
</Page>
{#if naming}<NameDialog {naming} onclose={() => (naming = undefined)} />{/if}
