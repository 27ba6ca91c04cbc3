<!-- One line of a settings card: what it is on the left, its control on the right. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, text, children }: { title: string; text?: string; children?: Snippet } = $props();
</script>

<div class="setting row loose">
  <div class="grow">
    <h3>{title}</h3>
    {#if text}<p class="small muted">{text}</p>{/if}
  </div>
  <div class="row controls">{@render children?.()}</div>
</div>

<style>
  :global(.setting) + .setting {
    padding-top: var(--s4);
    border-top: 1px solid var(--line);
  }
  .controls {
    flex: none;
  }
</style>
