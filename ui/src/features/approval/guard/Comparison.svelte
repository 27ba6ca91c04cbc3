<!-- The review's summary of what has changed since last time. -->
<script lang="ts">
  import GitCompare from '@lucide/svelte/icons/git-compare-arrows';
  import { Notice } from '$kit';
  import type { Comparison } from '$lib/bindings';
  import { addressAlarm, sinceLastTime } from '../../pay/changes';
  import { t } from '../../pay/text';

  let { comparison }: { comparison: Comparison } = $props();
  const count = $derived(comparison.changedAddress);
</script>

{#if count > 0}
  <Notice tone="bad" title={addressAlarm(comparison)}>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
    <div class="addresses" role="group" tabindex={count > 1 ? 0 : undefined} aria-label={t('tab.changes')}>
      {#each comparison.addresses as { now, before } (now?.line)}
        {#if count > 1}<strong class="truncate"><bdi>{now?.name}</bdi></strong>{/if}
        <dl>
          <dt>{t('change.now')}</dt>
          <dd class="mono">{now?.address}</dd>
          <dt>{t('change.before')}</dt>
          <dd class="mono">{before?.address}</dd>
        </dl>
      {/each}
      {#if count > comparison.addresses.length}
        {t('table.more', { count: count - comparison.addresses.length })}
      {/if}
    </div>
    {sinceLastTime(comparison)}
  </Notice>
{:else}
  <Notice icon={GitCompare}>{sinceLastTime(comparison)}</Notice>
{/if}

<style>
  .addresses {
    max-height: 84px;
    overflow-y: auto;
  }
  strong {
    display: block;
  }
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: baseline;
    column-gap: var(--s2);
  }
  dd {
    word-spacing: -0.15em;
  }
</style>
