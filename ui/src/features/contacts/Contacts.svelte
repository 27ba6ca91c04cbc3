<script lang="ts">
  import ArrowUpRight from '@lucide/svelte/icons/arrow-up-right';
  import Download from '@lucide/svelte/icons/download';
  import History from '@lucide/svelte/icons/history';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import Search from '@lucide/svelte/icons/search';
  import Trash from '@lucide/svelte/icons/trash-2';
  import Upload from '@lucide/svelte/icons/upload';
  import Users from '@lucide/svelte/icons/users';
  import {
    Address,
    Button,
    Card,
    Dialog,
    Empty,
    ErrorNotice,
    Loaded,
    Menu,
    Notice,
    Page,
    TextField,
  } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { Contact, ContactFormat, ImportedContacts, TableState } from '$lib/bindings';
  import { explain } from '$lib/errors';
  import { go } from '$lib/router.svelte';
  import { t as common } from '$lib/text';
  import { toast } from '$lib/toast.svelte';
  import NameDialog, { type Naming } from '../accounts/NameDialog.svelte';
  import TableDialog, { isPlain } from '../pay/reading/TableDialog.svelte';
  import ExportDialog from './ExportDialog.svelte';
  import { editContact, newContact } from './naming';
  import { t } from './text';

  const PAGE = 50;
  const NAMED_SKIPS = 5;
  let search = $state('');
  let shown = $derived((void search, PAGE));
  let naming = $state.raw<Naming>();
  let removing = $state.raw<Contact>();
  let imported = $state.raw<ImportedContacts>();
  let table = $state.raw<TableState>();
  let exporting = $state(false);
  const contacts = query(() => call('contacts', { search }), ['contacts']);
  const none = $derived(!search && contacts.value?.length === 0);

  const add = action(async () => (imported = await call('import_contacts')));
  const load = action(async () => {
    [imported, add.error] = [undefined, undefined];
    const chosen = await call('choose_table', { kind: 'contacts' });
    if (isPlain(chosen)) await add.run();
    else table = chosen;
  });
  const save = action(async (format: ContactFormat) => {
    exporting = false;
    toast(t('exported', { name: await call('export_contacts', { format }) }));
  });
  const remove = action(async ({ address }: Contact) => {
    removing = undefined;
    await call('remove_contact', { address });
  });
  const items = (contact: Contact) => [
    { label: t('history'), icon: History, run: () => go('history', { search: contact.address }) },
    { label: t('edit'), icon: Pencil, run: () => (naming = editContact(contact)) },
    { label: t('remove'), icon: Trash, danger: true, run: () => (removing = contact) },
  ];
</script>

<Page title={t('title')}>
  {#snippet actions()}
    <Button icon={Download} busy={load.busy || add.busy} onclick={() => load.run()}>{t('import')}</Button>
    <Button icon={Upload} busy={save.busy} disabled={none} onclick={() => (exporting = true)}>
      {t('export')}
    </Button>
    <Button kind="primary" icon={Plus} onclick={() => (naming = newContact(null))}>{t('add')}</Button>
  {/snippet}
  <ErrorNotice error={load.error ?? add.error ?? save.error ?? remove.error} />
  {#if imported}
    {@const { added, unchanged, skipped } = imported}
    <Notice tone={skipped.length > 0 ? 'warn' : 'good'} title={t('imported', { count: added })}>
      {#if unchanged > 0}<p>{t('imported.unchanged', { count: unchanged })}</p>{/if}
      {#each skipped.slice(0, NAMED_SKIPS) as [line, cause] (line)}<p>
          {t('imported.skipped', { line, reason: explain(cause) })}
        </p>{/each}
      {#if skipped.length > NAMED_SKIPS}<p>
          {t('imported.more', { count: skipped.length - NAMED_SKIPS })}
        </p>{/if}
      {#snippet actions()}<Button size="small" onclick={() => (imported = undefined)}>
          {common('close')}
        </Button>{/snippet}
    </Notice>
  {/if}
  {#if !none}<TextField
      label={t('search')}
      hideLabel
      icon={Search}
      placeholder={t('search')}
      bind:value={search}
    />{/if}
  <Loaded query={contacts}>
    {#snippet children(list)}
      <Card flush={list.length > 0}>
        {#if list.length === 0}
          <Empty
            icon={none ? Users : Search}
            title={t(none ? 'empty' : 'noMatch')}
            text={none ? t('empty.text') : undefined}
          />
        {:else}
          <ul>
            {#each list.slice(0, shown) as contact (contact.address)}
              <li class="row">
                <span class="grow"><Address {...contact} copy /></span>
                <Button size="small" icon={ArrowUpRight} onclick={() => go('send', { to: contact.address })}>
                  {t('send')}
                </Button>
                <Menu label={t('more', { name: contact.name })} items={items(contact)} />
              </li>
            {/each}
          </ul>
        {/if}
      </Card>
      {#if list.length > shown}
        <Button onclick={() => (shown += PAGE)}>{t('showMore', { count: list.length - shown })}</Button>
      {/if}
    {/snippet}
  </Loaded>
</Page>
{#if naming}<NameDialog {naming} onclose={() => (naming = undefined)} />{/if}
{#if table}<TableDialog
    kind="contacts"
    opened={table}
    onuse={add.run}
    onclose={() => (table = undefined)}
  />{/if}
{#if exporting}<ExportDialog save={save.run} onclose={() => (exporting = false)} />{/if}
{#if removing}
  <Dialog title={t('remove.title')} wide onclose={() => (removing = undefined)}>
    <Address {...removing} />
    <p class="muted">{t('remove.text')}</p>
    {#snippet actions()}
      <Button onclick={() => (removing = undefined)}>{common('cancel')}</Button>
      <Button kind="danger" onclick={() => removing && remove.run(removing)}>{t('remove')}</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  ul {
    padding: 0;
    list-style: none;
  }
  li {
    padding: 10px 20px;
  }
  li + li {
    border-top: 1px solid var(--line);
  }
</style>
