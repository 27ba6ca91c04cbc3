<script lang="ts">
  import { ErrorNotice, GuardActions, GuardPage, Notice, PasswordField, TextField } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { t as common } from '$lib/text';
  import { t } from '../text';

  const network = query(() => call('own_node_network'));
  let url = $state('');
  let user = $state('');
  let password = $state('');
  const save = action(() => call('set_own_node', { url, user, password }));
  const exposed = $derived(
    password !== '' && /^(http|ws):\/\/(?!(localhost|127\.[\d.]+|\[::1\])([:/]|$))/i.test(url.trim()),
  );
</script>

<GuardPage
  title={t('node.title')}
  subtitle={network.value && common(`network.${network.value}`)}
  onsubmit={() => url.trim() && save.run()}
>
  <Notice tone="warn" title={t('node.trust')}>{t('node.trust.text')}</Notice>
  <TextField
    label={t('node.url')}
    hint={t('node.url.hint')}
    placeholder="http://127.0.0.1:8648"
    mono
    autofocus
    bind:value={url}
  />
  <TextField label={t('node.user')} bind:value={user} />
  <PasswordField
    label={t('node.password')}
    hint={t(exposed ? 'node.exposed' : 'node.keyring')}
    bind:value={password}
  />
  {#snippet footer()}
    <ErrorNotice error={save.error} />
    <GuardActions label={t('node.use')} busy={save.busy} disabled={!url.trim()} />
  {/snippet}
</GuardPage>
