<!-- Says what the wallet window asked for, authenticates, and then takes that intent's last step. -->
<script lang="ts">
  import { Address, AuthPage, Card, Loaded, Notice } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { Credential } from '$lib/bindings';
  import { t as common } from '$lib/text';
  import { t } from '../text';
  import AddSecurityKey from './AddSecurityKey.svelte';
  import PasswordStep from './PasswordStep.svelte';
  import ShowWords from './ShowWords.svelte';

  const asked = query(async () => {
    const [intent, { slots, biometrics }] = await Promise.all([call('keys_intent'), call('unlock_ways')]);
    const slot = slots.find(({ id }) => intent.to === 'removeSlot' && id === intent.id);
    const name =
      slot?.kind === 'securityKey' ? slot.label || t('securityKey') : t(`system.${biometrics.system}`);
    return { intent, name };
  });

  let open = $state(false);
  async function submit(credential: Credential) {
    await call('keys_authenticate', { credential });
    open = true;
  }
</script>

<Loaded query={asked}>
  {#snippet children({ intent, name })}
    {#if !open}
      <AuthPage
        title={t(`${intent.to}.title`, { name })}
        subtitle={t('authenticate')}
        label={intent.to === 'removeSlot' ? t('remove') : common('continue')}
        danger={intent.to === 'removeSlot'}
        {submit}
      >
        {#if 'account' in intent}<Card><Address address={intent.account} name={t('account')} /></Card>{/if}
        <Notice tone={'account' in intent ? 'warn' : 'info'}>{t(`${intent.to}.note`)}</Notice>
      </AuthPage>
    {:else if intent.to === 'showWords' || intent.to === 'createAccount'}
      <ShowWords />
    {:else if intent.to === 'addSecurityKey'}
      <AddSecurityKey />
    {:else if intent.to === 'changePassword'}
      <PasswordStep
        title={t('changePassword.title')}
        subtitle={t('changePassword.text')}
        label={t('changePassword.action')}
        submit={(password) => call('keys_change_password', { password })}
      />
    {:else if intent.to === 'writeLoginFile'}
      <PasswordStep
        title={t('writeLoginFile.title')}
        subtitle={t('writeLoginFile.text')}
        label={t('writeLoginFile.action')}
        submit={(password) => call('keys_write_login_file', { password })}
      />
    {/if}
  {/snippet}
</Loaded>
