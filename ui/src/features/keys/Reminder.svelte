<!-- Stays until each account's words have been checked, where the user sees or asks for money. -->
<script lang="ts">
  import { Button, ErrorNotice, Notice } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { shortAddress } from '$lib/format';
  import { route } from '$lib/router.svelte';
  import { t } from './text';

  const accounts = query(() => call('key_accounts'), ['accounts']);
  const exposed = $derived(accounts.value?.find((account) => !account.backedUp));
  const begin = action((account: string) => call('begin_keys', { intent: { to: 'showWords', account } }));
</script>

{#if exposed && ['overview', 'receive'].includes(route().name)}
  <Notice tone="warn" title={t('reminder.title')}>
    {t('reminder.text', { account: shortAddress(exposed.id) })}
    {#snippet actions()}
      <Button size="small" onclick={() => begin.run(exposed.id)}>{t('reminder.action')}</Button>
    {/snippet}
  </Notice>
  <ErrorNotice error={begin.error} />
{/if}
