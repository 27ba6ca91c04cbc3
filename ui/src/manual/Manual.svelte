<!-- The manual, over whatever the window shows, so that nothing typed there is lost. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { tick } from 'svelte';
  import { Button } from '$kit';
  import { language } from '$lib/i18n.svelte';
  import { route } from '$lib/router.svelte';
  import { shell } from '$lib/shell.svelte';
  import { t } from '$lib/text';
  import { pageAbout, pages } from './pages';
  import Parts from './Parts.svelte';

  let { onclose }: { onclose: () => void } = $props();
  let shown = $state.raw(pageAbout(shell().phase === 'open' ? route().name : undefined));
  let dialog: HTMLDialogElement;
  let sheet: HTMLElement;

  async function follow(page: string, heading = '') {
    shown = pages.find(({ name }) => name === page) ?? shown;
    await tick();
    sheet.scrollTo(0, 0);
    sheet.querySelector(`[data-heading="${CSS.escape(heading)}"]`)?.scrollIntoView();
    sheet.focus();
  }
  $effect(() => {
    dialog.showModal();
    sheet.focus();
  });
</script>

<dialog bind:this={dialog} aria-label={t('native.menu.manual')} {onclose}>
  <div class="contents night stack tight">
    <div class="row between">
      <h2>{t('native.menu.manual')}</h2>
      <Button kind="quiet" size="small" icon={X} label={t('close')} onclick={() => dialog.close()} />
    </div>
    {#if language() !== 'en'}<p class="small muted">{t('manual.english')}</p>{/if}
    <nav aria-label={t('manual.pages')} lang="en">
      {#each pages as page (page.name)}
        <button
          type="button"
          aria-current={page === shown ? 'page' : undefined}
          onclick={() => follow(page.name)}
        >
          {page.title}
        </button>
      {/each}
    </nav>
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
  <section bind:this={sheet} tabindex="0" lang="en" aria-label={shown.title}>
    {#key shown}<article><Parts parts={shown.parts} {follow} /></article>{/key}
  </section>
</dialog>

<style>
  dialog[open] {
    display: grid;
    grid-template: minmax(0, 1fr) / 224px minmax(0, 1fr);
    width: min(1120px, 100% - 2 * var(--s5));
    max-width: none;
    height: calc(100% - 2 * var(--s6));
    max-height: none;
    padding: 0;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    color: var(--text);
    box-shadow: var(--shadow-high);
  }
  dialog::backdrop {
    background: var(--scrim);
  }
  .contents {
    padding: var(--s3) 10px;
    overflow-y: auto;
  }
  .contents h2,
  .contents p {
    padding-left: var(--s3);
  }
  .contents h2 {
    font: 560 19px var(--font-display);
  }
  nav button {
    display: block;
    width: 100%;
    padding: 5px var(--s3);
    border: 0;
    border-radius: var(--radius);
    background: none;
    color: var(--muted);
    font-weight: 550;
    text-align: start;
    cursor: pointer;
    outline-offset: -2px;
  }
  nav button:hover,
  nav [aria-current] {
    background: var(--hover);
    color: var(--text);
  }
  section {
    padding: var(--s5) var(--s6);
    overflow-y: auto;
    outline: none;
    line-height: 1.55;
  }
  article :global {
    :is(p, ul, ol, pre, table, blockquote) {
      margin: var(--s3) 0;
    }
    li p {
      margin: var(--s1) 0;
    }
    :is(h2, h3) {
      margin-top: var(--s5);
      scroll-margin-top: var(--s4);
    }
    h2 {
      font-size: 18px;
    }
    :is(code, pre) {
      border-radius: 4px;
      background: var(--sunken);
      font: 0.88em/1.5 var(--font-mono);
      font-variant-ligatures: none;
      overflow-wrap: break-word;
    }
    code {
      padding: 1px 3px;
    }
    pre {
      padding: var(--s3);
      white-space: pre-wrap;
    }
    table {
      width: 100%;
      border-collapse: collapse;
      font-size: var(--text-s);
    }
    :is(th, td) {
      padding: 6px var(--s3) 6px 0;
      border-bottom: 1px solid var(--line);
      text-align: start;
      vertical-align: top;
    }
    img {
      max-width: 100%;
      border: 1px solid var(--line);
      border-radius: var(--radius);
    }
  }
</style>
