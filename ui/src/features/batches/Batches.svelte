<script lang="ts">
  import type { Params } from '$lib/router.svelte';
  import BatchList from './BatchList.svelte';
  import BatchScreen from './BatchScreen.svelte';

  let { params }: { params: Params } = $props();
  const id = $derived(Number(params.id));
</script>

{#if id > 0}
  {#key params}<BatchScreen {id} {params} />{/key}
{:else}
  <BatchList onlyOpen={params.show === 'open'} />
{/if}
