<!-- A view of the guard window: a form whose actions stay in sight while its content scrolls. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    subtitle?: string;
    /** Runs on Enter in a field, and for a button with `type="submit"`. */
    onsubmit?: () => void;
    children?: Snippet;
    footer: Snippet;
  }
  let { title, subtitle, onsubmit, children, footer }: Props = $props();

  function submit(event: Event) {
    event.preventDefault();
    onsubmit?.();
  }
</script>

<form novalidate onsubmit={submit}>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
  <section class="stack" tabindex="0" aria-label={title}>
    <header>
      <h1>{title}</h1>
      {#if subtitle}<p class="muted">{subtitle}</p>{/if}
    </header>
    {@render children?.()}
  </section>
  <div class="footer stack">{@render footer()}</div>
</form>

<style>
  form {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  section {
    flex: 1;
    padding: 20px var(--s5);
    overflow-y: auto;
    outline-offset: -2px;
  }
  section > :global(*) {
    flex-shrink: 0;
  }
  header p {
    margin-top: var(--s1);
  }
  .footer {
    gap: var(--s3);
    padding: var(--s4) var(--s5);
    border-top: 1px solid var(--line);
    background: var(--surface);
  }
</style>
