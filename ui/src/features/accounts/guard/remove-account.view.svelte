<script lang="ts">
  import { Address, Amount, AuthPage, Checkbox, Loaded, Notice } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { addressName } from '../names';
  import { t } from '../text';

  const account = query(() => call('account_to_remove'));
  let sure = $state(false);
</script>

<AuthPage
  title={t('remove.title')}
  subtitle={account.value?.name || undefined}
  label={t('account.remove')}
  danger
  disabled={!sure}
  submit={(credential) => call('remove_account', { credential })}
>
  <Loaded query={account}>
    {#snippet children({ backedUp, addresses })}
      <Notice tone={backedUp ? 'warn' : 'bad'} title={t(backedUp ? 'remove.backup' : 'remove.noBackup')}>
        {t('remove.text')}
      </Notice>
      <Checkbox label={t('remove.sure')} bind:checked={sure} />
      {#each addresses as named (named.address)}
        <div class="row between small">
          <Address address={named.address} name={addressName(named)} size={28} />
          {#if named.luna !== null}<Amount luna={named.luna} />{/if}
        </div>
      {/each}
    {/snippet}
  </Loaded>
</AuthPage>
