<!-- What there is to know about the list, the gravest first. Only a few show at once, so that the rows stay in sight. -->
<script lang="ts">
  import { innerHeight } from 'svelte/reactivity/window';
  import { Button, Notice } from '$kit';
  import Link from './Link.svelte';
  import type { Note } from './notes';
  import { t } from './text';

  let { notes }: { notes: Note[] } = $props();
  let all = $state(false);

  const most = $derived((innerHeight.current ?? 0) < 720 ? 3 : 5);
  // The way to the others takes about the room of one.
  const room = $derived(notes.length > most ? most - 1 : most);
  const shown = $derived(all ? notes : notes.slice(0, room));
</script>

{#if notes.length > 0}
  <div class="notes stack">
    {#each shown as { key, tone, icon, title, text, buttons = [] } (key)}
      <Notice {tone} {icon}>
        {#if title}<strong><bdi>{title}</bdi></strong>{/if}
        {text}
        {#snippet actions()}
          {#each buttons as { label, run } (label)}<Button size="small" onclick={() => run()}>
              {label}
            </Button>{/each}
        {/snippet}
      </Notice>
    {/each}
    {#if notes.length > room}
      <p class="row small">
        <Link onclick={() => (all = !all)}>
          {all ? t('notes.fewer') : t('notes.more', { count: notes.length - room })}
        </Link>
      </p>
    {/if}
  </div>
{/if}

<style>
  .notes {
    gap: var(--s1);
  }
  .notes > :global(.notice) {
    padding-block: 7px;
    padding-right: 6px;
    line-height: 1.35;
  }
</style>
