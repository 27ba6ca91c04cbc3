<script lang="ts">
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import type { Component } from 'svelte';
  import { ErrorNotice, Logo, NetworkBand, Toasts } from '$kit';
  import { call, toFailure } from '$lib/backend';
  import { t } from '$lib/text';

  // Only the view that Rust named is loaded.
  const views = import.meta.glob<Component>('../features/*/guard/*.view.svelte', { import: 'default' });
  const name = location.hash.slice(1);
  const load = Object.entries(views).find(([path]) => path.endsWith(`/${name}.view.svelte`))?.[1];
  const view = load?.() ?? Promise.reject(new Error(`there is no guard view "${name}"`));

  function escape(event: KeyboardEvent) {
    if (event.key === 'Escape' && !document.querySelector('dialog[open]')) void call('cancel_guard');
  }
</script>

<svelte:window onkeydown={escape} />

<div class="window">
  <NetworkBand />
  <header class="night row">
    <Logo size={22} />
    <strong class="grow">Purser</strong>
    <span class="row small"><ShieldCheck size={15} />{t('guard.name')}</span>
  </header>
  <main>
    {#await view then View}
      <View />
    {:catch error}
      <ErrorNotice error={toFailure(error)} />
    {/await}
  </main>
</div>
<Toasts />

<style>
  .window,
  main {
    display: flex;
    flex-direction: column;
    height: 100%;
    min-height: 0;
  }
  header {
    flex: none;
    height: 42px;
    padding: 0 var(--s5);
    border-bottom: 2px solid var(--accent);
  }
  strong {
    font: 560 var(--text-l) var(--font-display);
  }
  span {
    gap: 6px;
    color: var(--accent-text);
    font-weight: 600;
  }
  /* On Windows, the menu of selected text offers to print, and a print queue keeps what it is given. */
  @media print {
    :global(body) {
      display: none;
    }
  }
</style>
