<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import { untrack } from 'svelte';
  import { AmountField, Button, Select, Tabs, TextField } from '$kit';
  import type { HistoryQuery } from '$lib/bindings';
  import { listed, queryAccounts } from '../accounts/names';
  import { t } from './text';

  let { filter = $bindable() }: { filter: HistoryQuery } = $props();

  const TYPING_MS = 200;
  const accounts = queryAccounts();
  const addresses = $derived(listed(accounts.value).map(({ address, label }) => ({ value: address, label })));
  let search = $state(untrack(() => filter.search));
  let days = $state({ since: '', until: '' });
  let more = $state(false);

  $effect(() => {
    const typed = search;
    const timer = setTimeout(() => (filter.search = typed), TYPING_MS);
    return () => clearTimeout(timer);
  });

  /** The user's own midnight, `later` days after the day of a date field. */
  function midnight(day: string, later: number): number | null {
    const date = new Date(`${day}T00:00`);
    const time = new Date(date.getFullYear(), date.getMonth(), date.getDate() + later).getTime();
    return Number.isNaN(time) ? null : Math.max(0, time);
  }
  $effect(() => void ([filter.since, filter.until] = [midnight(days.since, 0), midnight(days.until, 1)]));

  // A filter that is out of sight must not go on filtering.
  function toggle() {
    more = !more;
    [days, filter.minLuna, filter.maxLuna] = [{ since: '', until: '' }, null, null];
  }
</script>

<div class="row">
  <div class="grow">
    <TextField
      label={t('search')}
      hideLabel
      icon={Search}
      placeholder={t('search.hint')}
      bind:value={search}
    />
  </div>
  {#if addresses.length > 1}
    <div class="address">
      <Select
        label={t('address')}
        hideLabel
        options={[{ value: null, label: t('address.all') }, ...addresses]}
        bind:value={filter.address}
      />
    </div>
  {/if}
  <Tabs
    label={t('direction')}
    options={[
      { value: null, label: t('direction.all') },
      { value: 'in' as const, label: t('direction.in') },
      { value: 'out' as const, label: t('direction.out') },
    ]}
    bind:value={filter.direction}
  />
  <Button icon={SlidersHorizontal} label={t('more')} aria-expanded={more} onclick={toggle} />
</div>
{#if more}
  <div class="more">
    {#each ['since', 'until'] as const as end (end)}
      <div class="day" class:blank={!days[end]}>
        <TextField label={t(end)} type="date" bind:value={days[end]} />
      </div>
    {/each}
    <AmountField label={t('min')} bind:luna={filter.minLuna} />
    <AmountField label={t('max')} bind:luna={filter.maxLuna} />
  </div>
{/if}

<style>
  .address {
    width: clamp(150px, 22%, 240px);
  }
  .more {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr));
    align-items: start;
    gap: var(--s2);
  }
  .day :global(input) {
    height: 20px;
  }
  /* WebKit fills an empty date field with today, as if that were chosen. */
  .blank:not(:focus-within) :global(input) {
    opacity: 0;
  }
</style>
