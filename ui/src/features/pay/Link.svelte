<!-- A button that sits in a line of text. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { label, onclick, children }: { label?: string; onclick: () => void; children: Snippet } = $props();
</script>

<button type="button" aria-label={label} onclick={() => onclick()}>{@render children()}</button>

<style>
  button {
    flex: none;
    padding: 0;
    border: 0;
    background: none;
    color: var(--link);
    text-decoration: underline;
    text-underline-offset: 2px;
    cursor: pointer;
  }
</style>
