<!-- For the guard window only: a security key's PIN, unless the system asks for it in its own dialog. -->
<script lang="ts">
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { t } from '$lib/text';
  import PasswordField from './PasswordField.svelte';

  interface Props {
    value: string;
    hint?: string;
    error?: string;
    autofocus?: boolean;
  }
  let { value = $bindable(), hint, error, autofocus }: Props = $props();

  const bySystem = query(() => call('system_asks_for_pin'));
</script>

{#if bySystem.value}
  <p class="muted">{t('unlockWay.systemPin')}</p>
{:else}
  <PasswordField
    label={t('unlockWay.pin')}
    hint={hint ?? t('unlockWay.pinHint')}
    {error}
    {autofocus}
    bind:value
  />
{/if}
