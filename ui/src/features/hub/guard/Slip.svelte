<!-- The box in which the guard states what is approved: a headline, an amount, and `Fact`s. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { Amount, Facts } from '$kit';

  let { title, luna, children }: { title?: string; luna?: number; children: Snippet } = $props();
</script>

<div class="slip">
  {#if title}<h2>{title}</h2>{/if}
  {#if luna !== undefined}<p class="sum"><Amount hero {luna} /></p>{/if}
  <Facts>{@render children()}</Facts>
</div>

<style>
  .slip {
    padding: var(--s3) var(--s4) 2px;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    font-size: var(--text-s);
  }
  h2 {
    font-size: var(--text-m);
  }
  .sum {
    --text-hero: 32px;
  }
</style>
