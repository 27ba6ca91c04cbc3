<!-- A list of `Fact`s: one to a line, or with `across` side by side as figures. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { across, children }: { across?: boolean; children: Snippet } = $props();
</script>

<dl class={across ? 'across' : 'down'}>{@render children()}</dl>

<style>
  .down > :global(div) {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--s4);
    padding: var(--s2) 0;
  }
  .down > :global(div + div) {
    border-top: 1px solid var(--line);
  }
  .down :global(dt) {
    flex: none;
  }
  .down :global(dd) {
    text-align: right;
  }
  .across {
    display: flex;
    flex-wrap: wrap;
    gap: var(--s3) var(--s6);
  }
  .across :global(dt) {
    font-size: var(--text-xs);
    font-weight: 600;
  }
  .across :global(dd) {
    font-size: var(--text-l);
    font-weight: 600;
  }
</style>
