<!-- Open for as long as it is on the page: put it inside an {#if}. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { t } from '$lib/text';
  import Button from './Button.svelte';

  interface Props {
    title: string;
    onclose: () => void;
    /** Runs on Enter in a field, and for a button with `type="submit"`. */
    onsubmit?: () => void;
    wide?: boolean;
    children: Snippet;
    actions?: Snippet;
  }
  let { title, onclose, onsubmit, wide, children, actions }: Props = $props();
  const id = $props.id();

  function open(dialog: HTMLDialogElement) {
    const opener = document.activeElement;
    dialog.showModal();
    return () => {
      dialog.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }
  const instead = (handler?: () => void) => (event: Event) => {
    event.preventDefault();
    handler?.();
  };
</script>

<dialog class:wide aria-labelledby={id} oncancel={instead(onclose)} {@attach open}>
  <form class="stack" novalidate onsubmit={instead(onsubmit)}>
    <h2 {id}>{title}</h2>
    {@render children()}
    {#if actions}<div class="row end wrap actions">{@render actions()}</div>{/if}
    <span class="close">
      <Button kind="quiet" size="small" icon={X} label={t('close')} onclick={() => onclose()} />
    </span>
  </form>
</dialog>

<style>
  dialog {
    width: 460px;
    padding: var(--s5);
    border: 1px solid var(--line);
    border-radius: 16px;
    background: var(--surface);
    color: var(--text);
    box-shadow: var(--shadow-high);
    white-space: normal;
  }
  /* Older WebKit gives a backdrop no custom properties. */
  dialog::backdrop {
    background: var(--scrim, rgb(22 26 46 / 48%));
  }
  .wide {
    width: 660px;
  }
  h2 {
    padding-right: var(--s5);
    font: 560 20px / 1.25 var(--font-display);
  }
  .actions {
    margin-top: var(--s2);
  }
  .close {
    position: absolute;
    top: var(--s4);
    right: var(--s4);
  }
</style>
