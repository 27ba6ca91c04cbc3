<script lang="ts">
  import { Notice } from '$kit';
  import type { Warning } from '$lib/bindings';

  let { warnings }: { warnings: Warning[] } = $props();
</script>

{#each warnings as warning (warning)}<Notice tone="warn">{warning.message}</Notice>{/each}
