<!-- The rows, the problems, the changes and the file's columns, with what can be done to many at once. -->
<script lang="ts" module>
  export type Tab = 'rows' | 'problems' | 'changes' | 'skipped' | 'columns';
</script>

<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Merge from '@lucide/svelte/icons/merge';
  import Plus from '@lucide/svelte/icons/plus';
  import Search from '@lucide/svelte/icons/search';
  import { Button, Tabs, TextField } from '$kit';
  import { call } from '$lib/backend';
  import type { DraftRow, DraftSelection, DraftSummary, ListOptions } from '$lib/bindings';
  import { changeCount } from './changes';
  import ChangeTable from './ChangeTable.svelte';
  import EditRow from './EditRow.svelte';
  import ProblemTable from './ProblemTable.svelte';
  import Grid from './reading/Grid.svelte';
  import RowTable from './RowTable.svelte';
  import { t } from './text';

  interface Props {
    summary: DraftSummary;
    revision: number;
    wanted: Tab;
    /** How many rows an earlier batch has paid or is paying. Amending that leaves them out. */
    covered: number;
    change: (work: () => Promise<unknown>) => void;
    reread: (options: ListOptions) => void;
  }
  let { summary, revision, wanted = $bindable(), covered, change, reread }: Props = $props();

  let search = $state('');
  let editing = $state.raw<DraftRow | 'new' | null>();

  const problems = $derived(summary.errors + summary.warnings);
  const changes = $derived(summary.comparison ? changeCount(summary.comparison) : 0);
  const tabs = $derived(
    (
      [
        { value: 'rows', label: t('tab.rows'), count: summary.rows },
        { value: 'changes', label: t('tab.changes'), count: changes },
        { value: 'problems', label: t(summary.errors ? 'tab.problems' : 'tab.warnings'), count: problems },
        { value: 'skipped', label: t('tab.skipped'), count: summary.skipped },
        { value: 'columns', label: t('tab.columns'), count: summary.reading ? undefined : 0 },
      ] satisfies { value: Tab; label: string; count?: number }[]
    ).filter(({ count }) => count !== 0),
  );
  const tab = $derived(tabs.some(({ value }) => value === wanted) ? wanted : 'rows');

  const skip = (selection: DraftSelection, skipped: boolean) =>
    change(() => call('skip_draft_rows', { selection, skipped }));
  const open = (line: number) => change(async () => (editing = await call('draft_row', { line })));
  const merge = (merge: boolean) =>
    change(() => call('set_draft_terms', { terms: { ...summary.terms, merge } }));
  const sweeps = $derived(
    (
      [
        ['errors', summary.badRows],
        ['repeated', summary.repeatedRows],
        ['recentlyPaid', summary.recentlyPaidRows > covered ? summary.recentlyPaidRows : 0],
        ['hidden', summary.hiddenRows],
      ] as const
    ).filter(([, count]) => count > 0),
  );
</script>

<div class="tools row wrap">
  {#if tabs.length > 1}
    <Tabs label={t('tabs')} options={tabs} bind:value={() => tab, (chosen) => (wanted = chosen)} />
  {/if}
  {#if problems === 0 && tabs.length < 3}
    <p class="clean row small"><CircleCheck size={16} />{t('clean')}</p>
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
    {:else if tab === 'rows'}
      <Button size="small" icon={Plus} label={t('add')} onclick={() => (editing = 'new')} />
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
{:else if tab === 'changes'}
  <ChangeTable count={changes} {revision} onopen={open} />
{:else if tab === 'columns' && summary.reading}
  <div class="columns stack tight">
    <Grid kind="payments" reading={summary.reading} options={summary.options} {reread} />
  </div>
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
    row={editing === 'new' ? undefined : editing}
    {summary}
    onclose={() => (editing = undefined)}
  />{/if}

<style>
  .tools {
    min-height: var(--control);
  }
  .tools > .grow {
    min-width: min-content;
  }
  .columns {
    flex: 1;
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
