<script lang="ts">
  import Hourglass from '@lucide/svelte/icons/hourglass';
  import Plus from '@lucide/svelte/icons/plus';
  import { Button, Card, Empty, ErrorNotice, Loaded, Notice } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import Refusal from '../batches/Refusal.svelte';
  import AddDialog from './AddDialog.svelte';
  import ContractRow from './ContractRow.svelte';
  import { followContracts } from './contracts.svelte';
  import { t } from './text';

  const { contracts, search } = followContracts();
  let adding = $state(false);
  const reclaim = action((address: string) => call('reclaim_contract', { address }));
</script>

<Refusal error={reclaim.error} />
<ErrorNotice error={search.error} />
{#if search.value?.whole === false}<Notice tone="warn">{t('incomplete')}</Notice>{/if}
<Card title={t('yours')} subtitle={t('yours.text')}>
  {#snippet actions()}<Button icon={Plus} onclick={() => (adding = true)}>{t('add')}</Button>{/snippet}
  <Loaded query={contracts}>
    {#snippet children(all)}
      {#each all as contract (contract.address)}
        <ContractRow {contract} busy={reclaim.busy} onreclaim={() => reclaim.run(contract.address)} />
      {:else}
        <Empty icon={Hourglass} title={t('empty')} text={t('empty.text')} />
      {/each}
    {/snippet}
  </Loaded>
</Card>

{#if adding}<AddDialog onclose={() => ((adding = false), contracts.reload())} />{/if}
