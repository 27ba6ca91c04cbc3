<script lang="ts">
  import { Button, Card, Checkbox, CopyButton, ErrorNotice, Loaded, Setting, TextField } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { HubSettings } from '$lib/bindings';
  import { t as common } from '$lib/text';
  import { t } from './text';

  const server = query(() => call('hub_server'), ['settings']);
  const save = action((settings: HubSettings) => call('set_hub_server', { settings }));
  const saved = $derived(server.value?.settings.port);
  let typed = $derived(String(saved ?? ''));
  const port = $derived(/^\d{4,5}$/.test(typed) && +typed >= 1024 && +typed <= 65535 ? +typed : null);
</script>

<Loaded query={server}>
  {#snippet children({ settings, url, problem })}
    <ErrorNotice error={save.error ?? problem ?? undefined} />
    <Card>
      <Setting title={t('sites.allow')} text={t('sites.allowText')}>
        <Checkbox
          toggle
          hideLabel
          label={t('sites.allow')}
          checked={settings.enabled}
          onchange={(enabled) => save.run({ ...settings, enabled })}
        />
      </Setting>
      {#if url}
        <Setting title={t('sites.url')} text={t('sites.urlText')}>
          <code class="mono small">{url}</code>
          <CopyButton text={url} label={t('sites.copy')} />
        </Setting>
      {/if}
      {#if settings.enabled}
        <Setting title={t('sites.port')} text={t('sites.portText')}>
          <span class="port">
            <TextField label={t('sites.port')} hideLabel inputmode="numeric" bind:value={typed} />
          </span>
          <Button
            disabled={port === null || (port === settings.port && !problem)}
            busy={save.busy}
            onclick={() => port !== null && save.run({ enabled: true, port })}
          >
            {common('save')}
          </Button>
        </Setting>
      {/if}
    </Card>
  {/snippet}
</Loaded>

<style>
  .port {
    width: 88px;
  }
</style>
