<script lang="ts">
  import { NetworkBand, Toasts } from '$kit';
  import { shell } from '$lib/shell.svelte';
  import Closing from './Closing.svelte';
  import GuardScrim from './GuardScrim.svelte';
  import Help from './Help.svelte';
  import Locked from './Locked.svelte';
  import { passToMenu } from './menu';
  import Welcome from './Welcome.svelte';
  import Workspace from './Workspace.svelte';

  const { phase, network, guardOpen, closing } = $derived(shell());
</script>

<svelte:window onkeydowncapture={passToMenu} />

<div class="window">
  <NetworkBand />
  <div class="body" inert={guardOpen}>
    {#if phase === 'open'}
      <!-- Nothing shown or typed for one network may carry over to another. -->
      {#key network}<Workspace />{/key}
    {:else if phase === 'locked'}
      <Locked />
    {:else}
      <Welcome />
    {/if}
  </div>
</div>
{#if guardOpen}<GuardScrim />{/if}
<Help />
{#if closing}<Closing />{/if}
<!-- A toast may name an amount, which the lock hides. -->
{#if phase !== 'locked'}<Toasts />{/if}

<style>
  .window {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .body {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    min-height: 0;
  }
</style>
