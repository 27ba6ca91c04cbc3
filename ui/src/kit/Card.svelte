<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title?: string;
    subtitle?: string;
    /** No padding around the content, for a list that runs from edge to edge. */
    flush?: boolean;
    actions?: Snippet;
    children: Snippet;
  }
  let { title, subtitle, flush, actions, children }: Props = $props();
</script>

<section class="stack" class:flush>
  {#if title}
    <header class="row">
      <div class="grow">
        <h2>{title}</h2>
        {#if subtitle}<p class="small muted">{subtitle}</p>{/if}
      </div>
      {@render actions?.()}
    </header>
  {/if}
  {@render children()}
</section>

<style>
  section {
    padding: var(--s4) 20px;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .flush {
    gap: 0;
    padding: 0;
    overflow: hidden;
  }
  .flush header {
    min-height: 52px;
    padding: var(--s3) 20px;
  }
</style>
