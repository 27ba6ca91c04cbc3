<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import {
    Badge,
    Button,
    Card,
    CopyButton,
    ErrorNotice,
    Fact,
    Facts,
    Loaded,
    Notice,
    Original,
    Setting,
  } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { DatabaseHealth } from '$lib/bindings';
  import { formatCount } from '$lib/format';
  import { t as common } from '$lib/text';
  import { wallet } from '$lib/wallet.svelte';
  import { t } from './text';

  const report = query(() => call('diagnostics', { check: false }), ['status']);
  let checked = $state.raw<DatabaseHealth[]>();
  const check = action(async () => (checked = (await call('diagnostics', { check: true })).databases));
  const openLogs = action(() => call('open_log_folder'));
  const height = (block: number | null) => (block === null ? '–' : formatCount(block));
  const fileName = (path: string) => path.split(/[\\/]/).at(-1) ?? path;
</script>

<ErrorNotice error={check.error ?? openLogs.error} />
<Loaded query={report}>
  {#snippet children(now)}
    {@const { status, peers } = now}
    <Card title={t('connection')}>
      {#snippet actions()}<CopyButton
          worded
          text={JSON.stringify(now, null, 2)}
          label={t('report.copy')}
        />{/snippet}
      {#if status.problem}<Notice tone="warn">
          {t('connection.problem')}<Original text={status.problem} />
        </Notice>{/if}
      <Facts across>
        <Fact label={common(`network.${status.network}`)}>{common(`status.${wallet.connection}`)}</Fact>
        <Fact label={t('head')}>{height(status.height)}</Fact>
        <Fact label={t('finalBlock')}>{height(status.finalHeight)}</Fact>
        <Fact label={t('incoming')}>{t(now.subscribed ? 'incoming.pushed' : 'incoming.polled')}</Fact>
      </Facts>
      <div>
        <h3>{status.ownNode ? t('node') : common('status.peers', { count: peers.length })}</h3>
        {#each peers as peer, index (index)}<p class="mono muted break">{peer}</p>{/each}
      </div>
    </Card>
    <Card title={t('databases')}>
      {#snippet actions()}<Button busy={check.busy} onclick={() => check.run()}>
          {t('check')}
        </Button>{/snippet}
      <div class="stack break">
        {#each now.databases as { path, format, bytes, fault }, index (path)}
          <Setting title={fileName(path)} text={t('database', { format, size: Math.ceil(bytes / 1000) })}>
            {#if fault !== null || checked?.[index]?.fault}
              <Badge tone="bad">{t('damaged')}</Badge>
            {:else if checked}
              <Badge tone="good">{t('sound')}</Badge>
            {:else}
              <Badge>{t('unchecked')}</Badge>
            {/if}
          </Setting>
        {/each}
      </div>
      {#each now.databases as { path, fault, setAside } (path)}
        {#if fault !== null}<Notice tone="bad" title={fault}>{t('damaged.text')}</Notice>{/if}
        {#each setAside as kept (kept)}<Notice tone="warn">
            {t('setAside', { name: fileName(kept) })}
          </Notice>{/each}
      {/each}
    </Card>
    <Card>
      <div class="stack break">
        <Setting title={t('logs')} text={now.logFolder}>
          <Button icon={FolderOpen} onclick={() => openLogs.run()}>{t('logs.open')}</Button>
        </Setting>
        <Setting title={t('dataFolder')} text={now.dataFolder} />
        <Setting title={t('version')} text="Purser {now.version}" />
      </div>
    </Card>
  {/snippet}
</Loaded>
