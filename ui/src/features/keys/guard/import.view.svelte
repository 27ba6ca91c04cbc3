<script lang="ts">
  import { Address, AuthPage, Card, Notice } from '$kit';
  import { call } from '$lib/backend';
  import { shell } from '$lib/shell.svelte';
  import { t } from '../text';
  import PasswordStep from './PasswordStep.svelte';
  import ReadAccount from './ReadAccount.svelte';
</script>

<ReadAccount title={t('import.title')}>
  {#snippet children({ source, address, fewWords, back })}
    {#snippet account()}<Card><Address {address} name={t('import.found')} /></Card>
      {#if fewWords}<Notice>{t('words.few', { count: fewWords })} {t('words.more')}</Notice>{/if}
    {/snippet}
    {#if shell().phase === 'welcome'}
      <PasswordStep
        title={t('import.password')}
        subtitle={t('import.passwordText')}
        label={t('import.finish')}
        {back}
        submit={(password) => call('import_first', { source, password })}
      >
        {@render account()}
      </PasswordStep>
    {:else}
      <AuthPage
        title={t('import.title')}
        subtitle={t('import.further')}
        label={t('import.finish')}
        {back}
        submit={(credential) => call('import_further', { source, credential })}
      >
        {@render account()}
      </AuthPage>
    {/if}
  {/snippet}
</ReadAccount>
