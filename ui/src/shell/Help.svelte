<!-- Shows the manual when the menu or a button asks for it, also before there is a wallet. -->
<script lang="ts" module>
  let open = $state(false);
  export const openManual = () => void (open = true);
</script>

<script lang="ts">
  import { version } from '$lib/changes.svelte';

  const asked = $derived(version('manual'));
  $effect(() => void (asked && openManual()));
</script>

{#if open}
  {#await import('../manual/Manual.svelte') then { default: Manual }}
    <Manual onclose={() => (open = false)} />
  {/await}
{/if}
