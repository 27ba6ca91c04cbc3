<script lang="ts">
  import type { Params } from '$lib/router.svelte';
  import Listing from './Listing.svelte';
  import { everything } from './rows';

  let { params }: { params: Params } = $props();
</script>

{#key params}<Listing start={{ ...everything(params.address), search: params.search ?? '' }} />{/key}
