<!-- Any network can be set up here before the first contact with it. -->
<script lang="ts">
  import { Button, Card, Dialog, ErrorNotice, Loaded, Select, Setting, Tabs, TextArea } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { ConnectionSettings } from '$lib/bindings';
  import { shell } from '$lib/shell.svelte';
  import { t as common } from '$lib/text';
  import { NETWORKS } from './networks';
  import { t } from './text';

  let network = $state(shell().network);
  let peers = $state<string>();
  const settings = query(() => call('connection_settings', { network }), ['settings']);
  const change = action((work: () => Promise<unknown>) => work().finally(settings.reload));
  const savePeers = action(async () => {
    await call('set_peers', { network, peers: (peers ?? '').split(/[\s,]+/) });
    peers = undefined;
  });

  const aboutNode = ({ node, nodeCredentials }: ConnectionSettings) =>
    node === null ? t('node.none') : t(nodeCredentials ? 'node.withLogin' : 'node.set', { node });
</script>

<Card title={t('connection')}>
  {#snippet actions()}
    <Select
      label={t('connection.for')}
      hideLabel
      options={NETWORKS.map((value) => ({ value, label: common(`network.${value}`) }))}
      bind:value={network}
    />
  {/snippet}
  <ErrorNotice error={change.error} />
  <Loaded query={settings}>
    {#snippet children(now)}
      <div class="stack break">
        <Setting title={t('node')} text={aboutNode(now)}>
          {#if now.node !== null}
            <Button onclick={() => change.run(() => call('clear_own_node', { network }))}>
              {t('node.clear')}
            </Button>
          {/if}
          <Button onclick={() => change.run(() => call('begin_own_node', { network }))}>
            {t(now.node === null ? 'node.choose' : 'node.change')}
          </Button>
        </Setting>
        {#if now.node === null}
          <Setting title={t('sync')} text={t(`sync.${now.sync}.text`)}>
            <Tabs
              label={t('sync')}
              value={now.sync}
              options={(['pico', 'light'] as const).map((value) => ({ value, label: t(`sync.${value}`) }))}
              onchange={(sync) => change.run(() => call('set_sync_mode', { network, sync }))}
            />
          </Setting>
          <Setting title={t('peers')} text={now.peers.join(', ') || t('peers.none')}>
            <Button onclick={() => ([peers, savePeers.error] = [now.peers.join('\n'), undefined])}>
              {t('peers.edit')}
            </Button>
          </Setting>
        {/if}
      </div>
    {/snippet}
  </Loaded>
</Card>
{#if peers !== undefined}
  <Dialog title={t('peers')} wide onclose={() => (peers = undefined)} onsubmit={() => savePeers.run()}>
    <TextArea
      label={t('peers.label')}
      hint={t('peers.hint')}
      placeholder="/dns4/node.example.com/tcp/443/wss"
      mono
      autofocus
      bind:value={peers}
    />
    <ErrorNotice error={savePeers.error} />
    {#snippet actions()}
      <Button onclick={() => (peers = undefined)}>{common('cancel')}</Button>
      <Button kind="primary" type="submit" busy={savePeers.busy}>{common('save')}</Button>
    {/snippet}
  </Dialog>
{/if}
