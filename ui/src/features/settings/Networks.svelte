<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { Badge, Button, Card, Dialog, ErrorNotice, Setting } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { Network } from '$lib/bindings';
  import { shell } from '$lib/shell.svelte';
  import { t as common } from '$lib/text';
  import Connection from './Connection.svelte';
  import { NETWORKS } from './networks';
  import { t } from './text';

  let confirming = $state<Network>();
  const change = action(async (network: Network) => {
    const asks = confirming !== network && (await call('is_paying'));
    confirming = asks ? network : undefined;
    if (!asks) await call('switch_network', { network });
  });
</script>

<ErrorNotice error={change.error} />
<Card>
  <div class="stack">
    {#each NETWORKS as network (network)}
      <Setting title={common(`network.${network}`)} text={t(`about.${network}`)}>
        {#if network === shell().network}
          <Badge tone="good" icon={Check}>{t('inUse')}</Badge>
        {:else}
          <Button disabled={change.busy} onclick={() => change.run(network)}>{t(`switch.${network}`)}</Button>
        {/if}
      </Setting>
    {/each}
  </div>
</Card>
<Connection />
{#if confirming}
  <Dialog title={common('closing.title')} onclose={() => (confirming = undefined)}>
    <p>{t('switch.paying')}</p>
    <p class="muted">{common('closing.late')}</p>
    {#snippet actions()}
      <Button onclick={() => confirming && change.run(confirming)}>{t('switch.anyway')}</Button>
      <Button kind="primary" onclick={() => (confirming = undefined)}>{common('closing.stay')}</Button>
    {/snippet}
  </Dialog>
{/if}
