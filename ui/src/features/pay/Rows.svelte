<!-- The rows, the problems and the skipped rows, with what can be done to many at once. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Merge from '@lucide/svelte/icons/merge';
  import Search from '@lucide/svelte/icons/search';
  import { Button, Tabs, TextField } from '$kit';
  import { call } from '$lib/backend';
  import type { DraftRow, DraftSelection, DraftSummary } from '$lib/bindings';
  import EditRow from './EditRow.svelte';
  import ProblemTable from './ProblemTable.svelte';
  import RowTable from './RowTable.svelte';
  import { t } from './text';

  interface Props {
    summary: DraftSummary;
    revision: number;
    change: (work: () => Promise<unknown>) => void;
  }
  let { summary, revision, change }: Props = $props();

  type Tab = 'rows' | 'problems' | 'skipped';
  // Errors are what stands in the way, so they come forward whenever there are first any.
  const blocked = $derived(summary.errors > 0);
  let wanted = $derived<Tab>(blocked ? 'problems' : 'rows');
  let search = $state('');
  let editing = $state.raw<DraftRow>();

  const problems = $derived(summary.errors + summary.warnings);
  const tabs = $derived(
    (
      [
        { value: 'rows', label: t('tab.rows'), count: summary.rows },
        { value: 'problems', label: t(summary.errors ? 'tab.problems' : 'tab.warnings'), count: problems },
        { value: 'skipped', label: t('tab.skipped'), count: summary.skipped },
      ] satisfies { value: Tab; label: string; count: number }[]
    ).filter(({ count }) => count > 0),
  );
  const tab = $derived(tabs.some(({ value }) => value === wanted) ? wanted : 'rows');

  const skip = (selection: DraftSelection, skipped: boolean) =>
    change(() => call('skip_draft_rows', { selection, skipped }));
  const merge = (merge: boolean) =>
    change(() => call('set_draft_terms', { terms: { ...summary.terms, merge } }));
  const sweeps = $derived(
    (
      [
        ['errors', summary.badRows],
        ['repeated', summary.repeatedRows],
        ['recentlyPaid', summary.recentlyPaidRows],
        ['hidden', summary.hiddenRows],
      ] as const
    ).filter(([, count]) => count > 0),
  );
</script>

<div class="tools row wrap">
  {#if tabs.length > 1}
    <Tabs label={t('tabs')} options={tabs} bind:value={() => tab, (chosen) => (wanted = chosen)} />
  {:else}
    <p class="clean row"><CircleCheck size={16} />{t('clean', { count: summary.rows })}</p>
  {/if}
  <div class="grow row end wrap">
    {#if tab === 'problems'}
      {#each sweeps as [selection, count] (selection)}
        <Button size="small" onclick={() => skip(selection, true)}>
          {t(`skip.${selection}`, { count })}
        </Button>
      {/each}
    {:else if tab === 'skipped'}
      <Button size="small" onclick={() => skip('all', false)}>{t('skip.none')}</Button>
    {:else}
      {#if summary.mergeable > 0}
        <Button size="small" icon={Merge} title={t('merge.hint')} onclick={() => merge(!summary.terms.merge)}>
          {t(summary.terms.merge ? 'merge.undo' : 'merge')}
        </Button>
      {/if}
      <div class="search">
        <TextField
          hideLabel
          type="search"
          icon={Search}
          label={t('search')}
          placeholder={t('search')}
          bind:value={search}
        />
      </div>
    {/if}
  </div>
</div>

{#if tab === 'problems'}
  <ProblemTable count={problems} {revision} onopen={(row) => (editing = row)} />
{:else}
  <RowTable
    {summary}
    {revision}
    onlySkipped={tab === 'skipped'}
    search={tab === 'rows' ? search : ''}
    onopen={(row) => (editing = row)}
    onskip={(line, skipped) => skip({ line }, skipped)}
  />
{/if}

{#if editing}<EditRow
    row={editing}
    fallback={summary.terms.message}
    onclose={() => (editing = undefined)}
  />{/if}

<style>
  .tools {
    min-height: var(--control);
  }
  .tools > .grow {
    min-width: min-content;
  }
  .clean {
    color: var(--good);
    font-weight: 600;
  }
  .search {
    flex: 1 1 130px;
    max-width: 260px;
    min-width: 130px;
  }
</style>
