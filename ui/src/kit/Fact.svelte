<script lang="ts">
  import type { Snippet } from 'svelte';

  let { label, children }: { label: string; children: Snippet } = $props();
</script>

<div>
  <dt class="muted">{label}</dt>
  <dd class="figures break">{@render children()}</dd>
</div>

<style>
  dd {
    min-width: 0;
  }
</style>
