<script lang="ts">
  import ArchiveRestore from '@lucide/svelte/icons/archive-restore';
  import KeyRound from '@lucide/svelte/icons/key-round';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import { Address, AuthPage, Button, Card, Choice, ErrorNotice, GuardPage, Notice } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { t as common } from '$lib/text';
  import { t } from '../text';
  import OpenBackup from './OpenBackup.svelte';
  import PasswordStep from './PasswordStep.svelte';
  import ReadAccount from './ReadAccount.svelte';

  const vault = query(() => call('unlock_ways'));
  const damaged = $derived(vault.error?.code === 'vault_damaged');
  let step = $state<'unlock' | 'recover' | 'account' | 'backup'>('unlock');
  const toChoice = () => (step = 'recover');
</script>

{#if step === 'account'}
  <ReadAccount title={t('recover.title')} back={toChoice}>
    {#snippet children({ source, address, back })}
      <PasswordStep
        title={t('import.password')}
        subtitle={t('recover.others')}
        label={t('recover.finish')}
        {back}
        submit={(password) => call('recover_by_account', { source, password })}
      >
        <Card><Address {address} name={t('import.found')} /></Card>
      </PasswordStep>
    {/snippet}
  </ReadAccount>
{:else if step === 'backup'}
  <OpenBackup
    title={t('recover.title')}
    note={t('recover.backupNote')}
    back={toChoice}
    submit={(credential) => call('recover_by_backup', { credential })}
  />
{:else if step === 'recover' || damaged}
  <GuardPage title={t('recover.title')} subtitle={t('recover.text')}>
    <ErrorNotice error={vault.error} />
    <Choice
      icon={KeyRound}
      title={t('recover.account')}
      text={t('recover.accountText')}
      onclick={() => (step = 'account')}
    />
    <Choice
      icon={ArchiveRestore}
      title={t('backupFile')}
      text={t('recover.backupText')}
      onclick={() => (step = 'backup')}
    />
    {#snippet footer()}
      <div class="row">
        <Button size="large" onclick={() => (damaged ? call('cancel_guard') : (step = 'unlock'))}>
          {common(damaged ? 'cancel' : 'back')}
        </Button>
      </div>
    {/snippet}
  </GuardPage>
{:else}
  <AuthPage
    title={t('unlock.title')}
    subtitle={t('unlock.text')}
    label={t('unlock.submit')}
    submit={(credential) => call('unlock', { credential })}
  >
    <Notice icon={ShieldCheck}>{t('unlock.promise')}</Notice>
    <div class="row"><Button size="small" onclick={toChoice}>{t('unlock.forgot')}</Button></div>
  </AuthPage>
{/if}
