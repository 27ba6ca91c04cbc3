<script lang="ts">
  import { Notice } from '$kit';
  import type { Warning } from '$lib/bindings';
  import { explain } from '$lib/errors';

  let { warnings }: { warnings: Warning[] } = $props();
</script>

{#each warnings as warning (warning)}<Notice tone="warn">{explain(warning)}</Notice>{/each}
