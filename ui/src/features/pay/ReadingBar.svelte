<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { Badge } from '$kit';
  import type { ListReading } from '$lib/bindings';
  import { facts } from './reading';
  import { t } from './text';

  let { reading, onchange }: { reading: ListReading; onchange: () => void } = $props();
  const text = $derived(facts(reading).join(' · '));
</script>

<div class="row small">
  {#if text}<span class="muted truncate" title={text}>{text}</span>{/if}
  <button type="button" aria-label={t('read.changeLabel')} onclick={onchange}>{t('read.change')}</button>
  {#if reading.totalLine !== null}
    <span class="total row">
      <Badge tone="good" icon={Check} title={t('read.totalText', { line: String(reading.totalLine) })}>
        {t('read.total')}
      </Badge>
    </span>
  {/if}
</div>

<style>
  button {
    flex: none;
    padding: 0;
    border: 0;
    background: none;
    color: var(--link);
    text-decoration: underline;
    text-underline-offset: 2px;
    cursor: pointer;
  }
  .total {
    flex: none;
    margin-left: auto;
  }
</style>
