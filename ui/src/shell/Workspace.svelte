<script lang="ts">
  import Compass from '@lucide/svelte/icons/compass';
  import type { Component } from 'svelte';
  import { Button, Empty, ErrorNotice } from '$kit';
  import { call, toFailure } from '$lib/backend';
  import { version } from '$lib/changes.svelte';
  import { parts, routes } from '$lib/feature';
  import { go, route, type Params } from '$lib/router.svelte';
  import { t } from '$lib/text';
  import { followWallet } from '$lib/wallet.svelte';
  import DropTarget from './DropTarget.svelte';
  import Offline from './Offline.svelte';
  import Sidebar from './Sidebar.svelte';
  import StatusLine from './StatusLine.svelte';

  followWallet();
  const name = $derived(route().name);
  const Screen = $derived(
    routes().find((known) => known.name === name)?.screen as Component<{ params: Params }> | undefined,
  );

  // The menu, a link or a second launch may have asked for a screen, also while the app was locked.
  const asked = $derived(version('navigation'));
  $effect(() => {
    void asked;
    call('take_navigation').then(
      (target) => target && go(target.route, target.params as Record<string, string>),
      () => {},
    );
  });
</script>

<div class="workspace">
  <Sidebar />
  {#key name}
    <main>
      <div class="banners stack tight">
        <Offline />
        {#each parts('banners') as part (part)}<part.component />{/each}
      </div>
      <svelte:boundary>
        {#if Screen}
          <Screen params={route().params} />
        {:else}
          <Empty icon={Compass} title={t('notFound')}>
            <Button onclick={() => go('overview')}>{t('native.menu.overview')}</Button>
          </Empty>
        {/if}
        {#snippet failed(error, reset)}
          <div class="banners">
            <ErrorNotice title={t('screenFailed')} error={toFailure(error)} retry={reset} />
          </div>
        {/snippet}
      </svelte:boundary>
    </main>
  {/key}
  <StatusLine />
</div>
<DropTarget />

<style>
  .workspace {
    --page-gap: 20px var(--s5);
    display: grid;
    grid-template: 'side main' minmax(0, 1fr) 'side status' auto / 224px minmax(0, 1fr);
  }
  main {
    position: relative;
    display: flex;
    flex-direction: column;
    overflow-y: auto;
  }
  .banners {
    flex: none;
    width: 100%;
    max-width: var(--content);
    margin-inline: auto;
    padding: var(--page-gap);
    padding-bottom: 0;
  }
  .banners:not(:has(*)) {
    display: none;
  }
  @media (min-width: 1100px) {
    .workspace {
      --page-gap: var(--s5) var(--s6);
      grid-template-columns: 244px minmax(0, 1fr);
    }
  }
</style>
