// A batch is reported once the user can have seen its end. From then on the same rows are a new payment.

import { on } from 'svelte/events';
import { createSubscriber } from 'svelte/reactivity';
import { call } from '$lib/backend';
import type { BatchProgress } from '$lib/bindings';
import { hasEnded } from './stage';

const followVisibility = createSubscriber((update) => on(document, 'visibilitychange', update));

/** False while the window is minimised. */
export function isInSight(): boolean {
  followVisibility();
  return document.visibilityState !== 'hidden';
}

/** If this fails the batch stays unreported, which only makes a repeat ask first. */
export const report = (id: number) => void call('acknowledge_batch', { id }).catch(() => {});

/** For a component that shows the batch. Call it while that starts. */
export function reportWhenShown(shown: () => BatchProgress | undefined): void {
  const due = $derived.by(() => {
    const batch = shown();
    return batch && !batch.reported && hasEnded(batch) && isInSight() ? batch.batch : undefined;
  });
  $effect(() => {
    if (due !== undefined) report(due);
  });
}
