<!-- Makes a passkey, has its account's words written down and checked, and only then adds the account. -->
<script lang="ts">
  import Usb from '@lucide/svelte/icons/usb';
  import { AuthPage, ErrorNotice, GuardActions, GuardPage, Notice, PinField } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { MadePasskey } from '$lib/bindings';
  import { shell } from '$lib/shell.svelte';
  import { t as common } from '$lib/text';
  import WriteDown from '../../onboarding/guard/WriteDown.svelte';
  import { t as onboarding } from '../../onboarding/text';
  import { t } from '../text';
  import PasswordStep from './PasswordStep.svelte';

  const isFirst = shell().phase === 'welcome';
  let pin = $state('');
  let made = $state.raw<MadePasskey>();
  let answers = $state<[string, string, string]>(['', '', '']);
  let written = $state(false);

  const create = action(async () => (made = await call('passkey_create', { pin }).finally(() => (pin = ''))));
  const back = () => (written = false);

  async function check(): Promise<number[]> {
    const wrong = await call('passkey_check_words', { answers });
    written = wrong.length === 0;
    return wrong;
  }
</script>

{#snippet named(name: string)}
  <Notice icon={Usb} title={t('passkey.made', { name })}>{t('passkey.madeText')}</Notice>
{/snippet}

{#if !made}
  <GuardPage title={t('passkey.title')} subtitle={t('passkey.plug')} onsubmit={create.run}>
    <Notice tone="warn" title={t('passkey.warning')}>{t('passkey.warningText')}</Notice>
    <p>{t('passkey.words')}</p>
    <PinField bind:value={pin} autofocus />
    <Notice icon={Usb}>{t('passkey.touch')}</Notice>
    {#snippet footer()}
      <ErrorNotice error={create.error} />
      <GuardActions label={t('passkey.action')} busy={create.busy} />
    {/snippet}
  </GuardPage>
{:else if !written}
  <WriteDown words={made.words} asked={made.asked} {check} label={common('continue')} bind:answers />
{:else if isFirst}
  <PasswordStep
    title={t('import.password')}
    subtitle={t('import.passwordText')}
    label={onboarding('create.finish')}
    {back}
    submit={(password) => call('passkey_create_wallet', { answers, password })}
  >
    {@render named(made.name)}
  </PasswordStep>
{:else}
  <AuthPage
    title={t('passkey.title')}
    subtitle={t('import.further')}
    label={t('passkey.add')}
    {back}
    submit={(credential) => call('passkey_add_account', { answers, credential })}
  >
    {@render named(made.name)}
  </AuthPage>
{/if}
