<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';
  import type { Icon } from '$lib/feature';

  interface Props {
    tone?: 'info' | 'good' | 'warn' | 'bad';
    title?: string;
    icon?: Icon;
    children?: Snippet;
    actions?: Snippet;
  }
  let { tone = 'info', title, icon, children, actions }: Props = $props();
  const Glyph = $derived(
    icon ?? { info: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert }[tone],
  );
</script>

<div class="notice {tone}" role={tone === 'bad' ? 'alert' : 'status'}>
  <span class="icon"><Glyph size={16} /></span>
  <div class="grow break">
    {#if title}<strong>{title}</strong>{/if}
    {#if children}<div>{@render children()}</div>{/if}
  </div>
  {#if actions}<div class="row actions">{@render actions()}</div>{/if}
</div>

<style>
  .notice {
    display: flex;
    flex: none;
    gap: 10px;
    padding: 10px var(--s3);
    border-radius: 10px;
    background: var(--ground);
    font-size: var(--text-s);
  }
  .icon {
    display: flex;
    padding-top: 1px;
    color: var(--mark);
  }
  .actions {
    flex: none;
    align-self: center;
    margin-block: -4px;
  }
  .info {
    --ground: var(--info-soft);
    --mark: var(--info);
  }
  .good {
    --ground: var(--good-soft);
    --mark: var(--good);
  }
  .warn {
    --ground: var(--warn-soft);
    --mark: var(--warn);
  }
  .bad {
    --ground: var(--bad-soft);
    --mark: var(--bad);
  }
</style>
