import { query } from '$lib/async.svelte';
import { call } from '$lib/backend';
import { wallet } from '$lib/wallet.svelte';

const WHILE_PENDING_MS = 1500;
const AT_REST_MS = 8000;

/** The wallet's contracts, kept fresh. Nothing notifies of a contract, so they are asked for. */
export function followContracts() {
  const online = $derived(wallet.connection === 'online');
  const contracts = query(() => call('own_contracts'), ['history', 'batches', 'accounts']);
  const pending = $derived(contracts.value?.some(({ pendingBatch }) => pendingBatch !== null));
  // A new object each time, so that every answer starts the next wait.
  const search = query(async () => ({ whole: online ? await call('find_contracts') : true }));
  $effect(() => {
    if (!search.value && !search.error) return;
    const timer = setTimeout(
      () => (search.reload(), contracts.reload()),
      pending ? WHILE_PENDING_MS : AT_REST_MS,
    );
    void search.error;
    return () => clearTimeout(timer);
  });
  return { contracts, search };
}
