import { query, type Query } from '$lib/async.svelte';
import { call } from '$lib/backend';
import type { Stake } from '$lib/bindings';
import { wallet } from '$lib/wallet.svelte';

const WHILE_PENDING_MS = 1500;
const AT_REST_MS = 30_000;

export const totalOf = (stake: Stake) => stake.activeLuna + stake.inactiveLuna + stake.retiredLuna;

/** The selected address's stake, kept fresh. Nothing notifies of a stake, so it is asked for. */
export function followStake(): Query<Stake | undefined> {
  const address = $derived(wallet.selected?.address);
  const online = $derived(wallet.connection === 'online');
  const stake = query(async () => (address && online ? call('stake_of', { address }) : undefined));
  $effect(() => {
    void stake.error;
    const { pendingBatch = null, releaseTime = null } = stake.value ?? {};
    const untilRelease = Math.max((releaseTime ?? Infinity) - Date.now(), WHILE_PENDING_MS);
    const timer = setTimeout(
      stake.reload,
      pendingBatch === null ? Math.min(AT_REST_MS, untilRelease) : WHILE_PENDING_MS,
    );
    return () => clearTimeout(timer);
  });
  return {
    get value() {
      return stake.value?.address === address ? stake.value : undefined;
    },
    get error() {
      return stake.error;
    },
    reload: stake.reload,
  };
}
