<script lang="ts">
  import { Page } from '$kit';
  import { parts } from '$lib/feature';
  import { href, type Params } from '$lib/router.svelte';
  import { t } from './text';

  let { params }: { params: Params } = $props();
  const sections = parts('settings');
  const shown = $derived(sections.find(({ id }) => id === params.section) ?? sections[0]);
</script>

<Page title={t('title')}>
  <nav class="row wrap" aria-label={t('sections')}>
    {#each sections as section (section.id)}
      <a
        class="row"
        href={href('settings', { section: section.id })}
        draggable="false"
        aria-current={section === shown ? 'true' : undefined}
      >
        <section.icon size={15} />
        {section.title()}
      </a>
    {/each}
  </nav>
  {#if shown}<shown.component />{/if}
</Page>

<style>
  nav {
    gap: 0 var(--s4);
    border-bottom: 1px solid var(--line);
  }
  a {
    gap: 6px;
    margin-bottom: -1px;
    padding: 6px 1px var(--s2);
    border-bottom: 2px solid transparent;
    color: var(--muted);
    font-weight: 600;
    text-decoration: none;
  }
  a:hover,
  a[aria-current] {
    color: var(--text);
  }
  a[aria-current] {
    border-color: var(--accent);
  }
</style>
