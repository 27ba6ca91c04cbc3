<script lang="ts">
  import { identicon } from '$lib/identicon';

  let { address, size = 24 }: { address: string | null; size?: number } = $props();
  let drawn = $state.raw<{ address: string; url: string }>();

  $effect(() => {
    const wanted = address;
    if (wanted)
      void identicon(wanted).then((url) => wanted === address && (drawn = { address: wanted, url }));
  });
</script>

{#if drawn && drawn.address === address}
  <img src={drawn.url} alt="" width={size} height={size} draggable="false" />
{:else}
  <svg viewBox="0 0 24 24" width={size} height={size} aria-hidden="true">
    <path d="M7 3.3h10l5 8.7-5 8.7H7L2 12z" />
  </svg>
{/if}

<style>
  img {
    flex: none;
  }
  path {
    fill: var(--line);
    stroke: var(--line);
    stroke-width: 3;
    stroke-linejoin: round;
  }
</style>
