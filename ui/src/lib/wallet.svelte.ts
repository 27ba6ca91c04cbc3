// What every screen of the open wallet window shares: the connection, the balances, and the chosen address.

import { query, type Query } from './async.svelte';
import { call } from './backend';
import type { Balance, Status } from './bindings';

/** How long a first connection may take before the window calls it offline. */
const GRACE_MS = 12_000;

let live = $state.raw<{ status: Query<Status>; balances: Query<Balance[]> }>();
let chosen = $state<string>();
let overdue = $state(false);

export const wallet = {
  get status(): Status | undefined {
    return live?.status.value;
  },
  get connection(): 'online' | 'connecting' | 'offline' {
    return this.status?.consensus ? 'online' : overdue ? 'offline' : 'connecting';
  },
  /** Of the addresses in use, the usual sender first. */
  get balances(): Balance[] {
    return live?.balances.value ?? [];
  },
  /** The address that the user is working with. Undefined only until the balances have loaded. */
  get selected(): Balance | undefined {
    return this.balances.find(({ address }) => address === chosen) ?? this.balances[0];
  },
  get error() {
    return live?.balances.error;
  },
  select(address: string) {
    chosen = address;
  },
};

/** Keeps `wallet` current for the life of the calling component, and empties it afterwards. */
export function followWallet(): void {
  const own = {
    status: query(() => call('status'), ['status']),
    balances: query(() => call('balances'), ['balances', 'accounts', 'batches']),
  };
  const online = $derived(own.status.value?.consensus ?? false);
  $effect.pre(() => {
    live = own;
    return () => void (live === own && (live = undefined));
  });
  $effect(() => {
    overdue = false;
    if (online) return;
    const timer = setTimeout(() => (overdue = true), GRACE_MS);
    return () => clearTimeout(timer);
  });
}
