<!-- Less common actions behind one button. -->
<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import type { Icon } from '$lib/feature';
  import Button from './Button.svelte';

  type Item = { label: string; icon?: Icon; danger?: boolean; run: () => void };
  let { label, items }: { label: string; items: Item[] } = $props();
  let dialog: HTMLDialogElement;

  // A modal dialog is above every scrolling box, holds the focus and closes on Escape.
  function open(event: MouseEvent & { currentTarget: HTMLElement }) {
    const { right, top, bottom } = event.currentTarget.getBoundingClientRect();
    dialog.showModal();
    const fits = bottom + dialog.offsetHeight + 8 < innerHeight;
    dialog.style.left = `${Math.max(8, right - dialog.offsetWidth)}px`;
    dialog.style.top = `${fits ? bottom + 4 : top - dialog.offsetHeight - 4}px`;
  }

  function step(event: KeyboardEvent) {
    const focused = document.activeElement;
    const next = { ArrowDown: focused?.nextElementSibling, ArrowUp: focused?.previousElementSibling }[
      event.key
    ];
    if (next instanceof HTMLElement) next.focus();
  }
</script>

<Button kind="quiet" size="small" icon={Ellipsis} {label} aria-haspopup="dialog" onclick={open} />
<dialog bind:this={dialog} aria-label={label} onclick={() => dialog.close()} onkeydown={step}>
  {#each items as item (item.label)}
    <button type="button" class="row" class:danger={item.danger} onclick={() => (dialog.close(), item.run())}>
      {#if item.icon}<item.icon size={15} />{/if}
      {item.label}
    </button>
  {/each}
</dialog>

<style>
  dialog {
    inset: auto;
    min-width: 180px;
    margin: 0;
    padding: var(--s1);
    border: 1px solid var(--line);
    border-radius: 10px;
    background: var(--surface);
    color: var(--text);
    box-shadow: var(--shadow-high);
  }
  dialog::backdrop {
    background: none;
  }
  button {
    width: 100%;
    padding: 6px 10px;
    border: 0;
    border-radius: 6px;
    background: none;
    white-space: nowrap;
    cursor: pointer;
    outline-offset: -2px;
  }
  button:hover {
    background: var(--hover);
  }
  .danger {
    color: var(--bad);
  }
</style>
