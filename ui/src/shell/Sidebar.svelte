<script lang="ts">
  import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
  import Lock from '@lucide/svelte/icons/lock';
  import { Button, Logo } from '$kit';
  import { call } from '$lib/backend';
  import { parts, routes } from '$lib/feature';
  import { href, route } from '$lib/router.svelte';
  import { t } from '$lib/text';
  import { openManual } from './Help.svelte';

  const entries = routes()
    .flatMap(({ name, nav }) => (nav ? [{ name, ...nav }] : []))
    .sort((a, b) => a.order - b.order);
  // Entries whose orders share a hundred form a group.
  const startsGroup = (index: number) =>
    index > 0 && Math.floor(entries[index]!.order / 100) !== Math.floor(entries[index - 1]!.order / 100);
</script>

<div class="sidebar night">
  <header class="row">
    <Logo size={26} />
    <span class="grow">Purser</span>
    <Button
      kind="quiet"
      size="small"
      icon={CircleHelp}
      label={t('native.menu.manual')}
      onclick={openManual}
    />
    <Button
      kind="quiet"
      size="small"
      icon={Lock}
      label={t('native.menu.lock')}
      onclick={() => call('lock')}
    />
  </header>
  <div class="scroll">
    {#each parts('sidebar') as part (part)}<part.component />{/each}
    <nav aria-label={t('nav.label')}>
      {#each entries as entry, index (entry.name)}
        <a
          class="row"
          class:apart={startsGroup(index)}
          href={href(entry.name)}
          draggable="false"
          aria-current={route().name === entry.name ? 'page' : undefined}
        >
          <span class="row"><entry.icon size={17} strokeWidth={1.9} /></span>
          {entry.label()}
        </a>
      {/each}
    </nav>
  </div>
</div>

<style>
  .sidebar {
    display: flex;
    flex-direction: column;
    grid-area: side;
    min-height: 0;
  }
  header {
    flex: none;
    gap: 2px;
    height: 54px;
    padding: 0 var(--s3) 0 18px;
  }
  header span {
    margin-left: 7px;
    font: 560 19px var(--font-display);
  }
  .scroll {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: var(--s3);
    padding: 2px 10px 10px;
    overflow-y: auto;
  }
  nav {
    display: grid;
    gap: 1px;
  }
  a {
    gap: 11px;
    height: 34px;
    padding: 0 var(--s3);
    border-radius: var(--radius);
    color: var(--muted);
    font-weight: 550;
    text-decoration: none;
    outline-offset: -2px;
  }
  a:hover {
    background: var(--hover);
    color: var(--text);
  }
  a[aria-current] {
    background: rgb(255 255 255 / 11%);
    color: var(--text);
  }
  a[aria-current] span {
    color: var(--accent-text);
  }
  .apart {
    margin-top: var(--s3);
  }
  @media (max-height: 700px) {
    header {
      height: 46px;
    }
    a {
      height: 28px;
    }
    .apart {
      margin-top: 6px;
    }
  }
</style>
