// What both windows know from their first paint: the lock, the network and the user's preferences.

import { mount, type Component } from 'svelte';
import { MediaQuery } from 'svelte/reactivity';
import { query, type Query } from './async.svelte';
import { call } from './backend';
import type { Shell } from './bindings';
import { followChanges } from './changes.svelte';
import { language, setLanguage } from './i18n.svelte';

let first: Shell;
let latest: Query<Shell> | undefined;

export const shell = (): Shell => latest?.value ?? first;

export async function startWindow(root: Component): Promise<void> {
  first = await call('shell');
  await setLanguage(first.language);
  const systemIsDark = new MediaQuery('prefers-color-scheme: dark');

  $effect.root(() => {
    latest = query(() => call('shell'), ['shell']);
    $effect.pre(() => {
      const { theme } = shell();
      document.documentElement.dataset.theme =
        theme === 'system' ? (systemIsDark.current ? 'dark' : 'light') : theme;
    });
    $effect(() => void setLanguage(shell().language));
    const shown = $derived(language());
    $effect(() => void call('language_shown', { language: shown }));
  });

  // The web view's own menu offers "Reload" and "Back". Fields and selected text keep theirs.
  addEventListener('contextmenu', (event) => {
    if (!(event.target as Element).matches('input, textarea') && getSelection()?.isCollapsed)
      event.preventDefault();
  });
  mount(root, { target: document.body });
  void followChanges();
}
