// The paying address of a list, and the address that the sidebar highlights, kept the same.

import { untrack } from 'svelte';
import { wallet } from '$lib/wallet.svelte';

/** Call it while a component starts. `choose` hears of a click in the sidebar. */
export function followSender(of: () => string | null, choose: (address: string) => void): void {
  const sender = $derived(of());
  const selected = $derived(wallet.selected?.address);
  let seen: string | undefined;
  $effect(() => {
    if (sender) wallet.select(sender);
  });
  $effect(() => {
    if (seen && selected && selected !== untrack(() => sender)) untrack(() => choose(selected));
    seen = selected;
  });
}
