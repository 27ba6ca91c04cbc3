<!-- Reads an account from words, a Login File, Backup Codes or a passkey, and then shows `children`. -->
<script lang="ts">
  import FileImage from '@lucide/svelte/icons/file-image';
  import Usb from '@lucide/svelte/icons/usb';
  import type { Snippet } from 'svelte';
  import {
    Button,
    ErrorNotice,
    GuardActions,
    GuardPage,
    Notice,
    PasswordField,
    PinField,
    Tabs,
    TextArea,
  } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { AccountSource, FoundAccount } from '$lib/bindings';
  import { explain } from '$lib/errors';
  import { t as common } from '$lib/text';
  import { t } from '../text';
  import ChooseAccount from './ChooseAccount.svelte';
  import ChoosePasskey from './ChoosePasskey.svelte';

  interface Props {
    title: string;
    back?: () => void;
    children: Snippet<[{ source: AccountSource; address: string; fewWords?: number; back: () => void }]>;
  }
  let { title, back, children }: Props = $props();

  /** BIP39's other lengths. */
  const FEWER = [12, 15, 18, 21];
  const forms = ['words', 'loginFile', 'backupCodes', 'passkey'] as const;
  let form = $state<(typeof forms)[number]>('words');
  let words = $state('');
  let codes = $state('');
  let password = $state('');
  let pin = $state('');
  let fileName = $state<string>();
  let found = $state.raw<FoundAccount[]>([]);

  const count = $derived(words.match(/\p{L}+/gu)?.length ?? 0);
  const fewWords = $derived(form === 'words' && FEWER.includes(count) ? count : undefined);
  const ready = $derived(
    { words: count > 0, loginFile: fileName && password, backupCodes: codes.trim(), passkey: true }[form],
  );

  function source(account?: FoundAccount): AccountSource {
    if (form === 'words') return { form, words, kind: account?.kind ?? null };
    if (form === 'passkey') return { form, address: account?.address ?? '' };
    return form === 'loginFile' ? { form, password } : { form, codes };
  }

  const find = action(async () => {
    found = await (form === 'passkey'
      ? call('find_passkey_accounts', { pin }).finally(() => (pin = ''))
      : call('find_accounts', { source: source() }));
  });
  const choose = action(async () => (fileName = await call('choose_login_file')));
  const error = $derived(find.error && explain(find.error));
  const again = () => (found = []);
</script>

{#if found.length > 1 && form === 'passkey'}
  <ChoosePasskey {found} back={again} choose={(account) => (found = [account])} />
{:else if found.length > 1}
  <ChooseAccount {found} back={again} choose={(account) => (found = [account])} />
{:else if found[0]}
  {@render children({ source: source(found[0]), address: found[0].address, fewWords, back: again })}
{:else}
  <GuardPage {title} subtitle={t(`${form}.text`)} onsubmit={() => ready && find.run()}>
    <Tabs
      label={t('import.form')}
      options={forms.map((value) => ({ value, label: t(value) }))}
      onchange={() => (find.error = undefined)}
      bind:value={form}
    />
    {#if form === 'words'}
      <TextArea
        mono
        autofocus
        rows={8}
        label={t('words.label')}
        hint={t('words.hint')}
        {error}
        bind:value={words}
      >
        {#snippet aside()}{t(FEWER.includes(count) ? 'words.enough' : 'words.count', { count })}{/snippet}
      </TextArea>
    {:else if form === 'backupCodes'}
      <TextArea
        mono
        rows={4}
        label={t('backupCodes.label')}
        hint={t('backupCodes.hint')}
        {error}
        bind:value={codes}
      />
    {:else if form === 'passkey'}
      <PinField bind:value={pin} />
      <Notice icon={Usb}>{t('passkey.touchEach')}</Notice>
      <ErrorNotice error={find.error} />
    {:else}
      <div class="row">
        <Button icon={FileImage} busy={choose.busy} onclick={() => choose.run()}>
          {t('loginFile.choose')}
        </Button>
        <bdi class="grow truncate">{fileName}</bdi>
      </div>
      <ErrorNotice error={choose.error} />
      {#if fileName}<PasswordField
          label={t('loginFile.password')}
          {error}
          autofocus
          bind:value={password}
        />{/if}
    {/if}
    {#snippet footer()}
      <GuardActions label={common('continue')} {back} busy={find.busy} disabled={!ready} />
    {/snippet}
  </GuardPage>
{/if}
