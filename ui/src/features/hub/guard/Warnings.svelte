<script lang="ts">
  import { Explanation, Notice } from '$kit';
  import type { Warning } from '$lib/bindings';

  let { warnings }: { warnings: Warning[] } = $props();
</script>

{#each warnings as warning (warning)}<Notice tone="warn"><Explanation of={warning} /></Notice>{/each}
