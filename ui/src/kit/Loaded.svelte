<!-- A query's loading and error states, and its value once there is one. -->
<script lang="ts" generics="T">
  import type { Snippet } from 'svelte';
  import type { Query } from '$lib/async.svelte';
  import ErrorNotice from './ErrorNotice.svelte';
  import Loading from './Loading.svelte';

  let { query, children }: { query: Query<T>; children: Snippet<[T]> } = $props();
</script>

<ErrorNotice error={query.error} retry={query.reload} />
{#if query.value !== undefined}
  {@render children(query.value)}
{:else if !query.error}
  <Loading />
{/if}
