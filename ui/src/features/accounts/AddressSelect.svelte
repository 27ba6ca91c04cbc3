<!-- Picks the address that the window works with. With only one there is nothing to show. -->
<script lang="ts">
  import { Select } from '$kit';
  import { formatBalance } from '$lib/balances';
  import { shortAddress } from '$lib/format';
  import { wallet } from '$lib/wallet.svelte';
  import { listed, queryAccounts } from './names';

  let { label }: { label: string } = $props();
  const accounts = queryAccounts();
  const options = $derived(
    listed(accounts.value)
      .filter(({ watchOnly }) => !watchOnly)
      .map(({ address, label, luna }) => ({
        value: address,
        label: `${label} · ${luna === null ? shortAddress(address) : formatBalance(luna)}`,
      })),
  );
</script>

{#if options.length > 1}
  <div class="row">
    <span class="muted" aria-hidden="true">{label}</span>
    <div class="list">
      <Select {label} hideLabel {options} bind:value={() => wallet.selected?.address ?? '', wallet.select} />
    </div>
  </div>
{/if}

<style>
  .list {
    max-width: 340px;
  }
</style>
