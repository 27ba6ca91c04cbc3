<script lang="ts" module>
  export type Tone = 'neutral' | 'info' | 'good' | 'warn' | 'bad';
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from '$lib/feature';

  let {
    tone = 'neutral',
    icon: Glyph,
    title,
    children,
  }: { tone?: Tone; icon?: Icon; title?: string; children: Snippet } = $props();
</script>

<span class={tone} {title}>
  {#if Glyph}<Glyph size={12} strokeWidth={2.5} />{/if}
  {@render children()}
</span>

<style>
  span {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: var(--s1);
    width: fit-content;
    height: 21px;
    padding: 0 var(--s2);
    border-radius: 11px;
    font-size: var(--text-xs);
    font-weight: 600;
    white-space: nowrap;
  }
  .neutral {
    background: var(--sunken);
    color: var(--muted);
  }
  .info {
    background: var(--info-soft);
    color: var(--info);
  }
  .good {
    background: var(--good-soft);
    color: var(--good);
  }
  .warn {
    background: var(--warn-soft);
    color: var(--warn);
  }
  .bad {
    background: var(--bad-soft);
    color: var(--bad);
  }
</style>
