// Rust says which topics changed, never what: pages fetch what they show, through the same gate as any call.

import { SvelteMap } from 'svelte/reactivity';
import { call } from './backend';

/** However fast a batch moves, pages hear of it at most this often. */
const PAUSE_MS = 120;

const versions = new SvelteMap<string, number>();

/** A number that grows whenever one of the topics changes. Reading it in an effect subscribes. */
export function version(...topics: string[]): number {
  return topics.reduce((sum, topic) => sum + (versions.get(topic) ?? 0), 0);
}

/** Follows Rust's changes for as long as the page lives. */
export async function followChanges(): Promise<never> {
  for (let seen = 0; ;) {
    const changes = await call('next_changes', { seen }).catch(() => null);
    if (changes) {
      seen = changes.version;
      for (const topic of changes.topics) versions.set(topic, seen);
    }
    await new Promise((resume) => setTimeout(resume, changes ? PAUSE_MS : 1000));
  }
}
