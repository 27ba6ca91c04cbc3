<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from '$lib/feature';

  let {
    icon: Glyph,
    title,
    text,
    children,
  }: { icon: Icon; title: string; text?: string; children?: Snippet } = $props();
</script>

<div class="empty">
  <span class="emblem">
    <svg viewBox="0 0 56 56" aria-hidden="true"><path d="M28 6l19 11v22L28 50 9 39V17z" /></svg>
    <span class="row"><Glyph size={22} strokeWidth={1.75} /></span>
  </span>
  <h2>{title}</h2>
  {#if text}<p class="muted">{text}</p>{/if}
  {#if children}<div class="row wrap actions">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 6px;
    padding: var(--s5);
    text-align: center;
  }
  .emblem {
    display: grid;
    place-items: center;
    margin-bottom: 6px;
    color: var(--accent-text);
  }
  .emblem > * {
    grid-area: 1 / 1;
  }
  svg {
    width: 56px;
    fill: var(--accent-soft);
    stroke: var(--accent-soft);
    stroke-width: 10;
    stroke-linejoin: round;
  }
  h2 {
    font: 560 18px / 1.3 var(--font-display);
  }
  p {
    max-width: 46ch;
  }
  .actions {
    justify-content: center;
    margin-top: 10px;
  }
</style>
