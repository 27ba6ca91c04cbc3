<script lang="ts">
  import Usb from '@lucide/svelte/icons/usb';
  import { ErrorNotice, GuardActions, GuardPage, Notice, PinField, TextField } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { t } from '../text';

  let label = $state('');
  let pin = $state('');
  const add = action(() => call('keys_add_security_key', { label, pin }).finally(() => (pin = '')));
</script>

<GuardPage title={t('addSecurityKey.title')} subtitle={t('addSecurityKey.plug')} onsubmit={add.run}>
  <TextField
    label={t('addSecurityKey.name')}
    hint={t('addSecurityKey.nameHint')}
    maxlength={60}
    autofocus
    bind:value={label}
  />
  <PinField bind:value={pin} />
  <Notice icon={Usb}>{t('addSecurityKey.touch')}</Notice>
  {#snippet footer()}
    <ErrorNotice error={add.error} />
    <GuardActions label={t('addSecurityKey.action')} busy={add.busy} />
  {/snippet}
</GuardPage>
