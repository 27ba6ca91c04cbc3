<script lang="ts">
  import { Button, Dialog, Explanation, VirtualTable, type Column } from '$kit';
  import { call } from '$lib/backend';
  import type { DraftProblem, DraftRow, Problem } from '$lib/bindings';
  import { explain } from '$lib/errors';
  import { t as common } from '$lib/text';
  import Mark from './Mark.svelte';
  import { t } from './text';

  let { count, revision, onopen }: { count: number; revision: number; onopen: (row: DraftRow) => void } =
    $props();
  /** A problem without a row has nothing to edit, but its text may be longer than the table shows. */
  let opened = $state.raw<Problem>();

  const columns: Column[] = $derived([
    { key: 'line', label: t('column.line'), width: '48px', align: 'right' },
    { key: 'problem', label: t('column.problem') },
    { key: 'label', label: t('column.label'), width: '170px', from: 820 },
    { key: 'action', label: t('column.action'), width: '60px', align: 'right' },
  ]);
  const load = (offset: number, limit: number) => call('draft_problems', { offset, limit });
  const open = ({ problem, row }: DraftProblem) => (row ? onopen(row) : (opened = problem));
</script>

<VirtualTable
  label={t('tab.problems')}
  rowHeight={48}
  {columns}
  {count}
  {load}
  version={revision}
  onopen={open}
>
  {#snippet cell({ problem, row }, key)}
    {#if key === 'line'}
      <span class="figures muted">{problem.line ?? t('wholeFile')}</span>
    {:else if key === 'problem'}
      <Mark severity={problem.severity} />
      <span class="reason break" title={explain(problem)}>{explain(problem)}</span>
    {:else if key === 'label'}
      <span class="truncate muted">{row?.name ?? row?.label}</span>
    {:else if row}
      <Button
        size="small"
        aria-label={t('edit.line', { line: String(row.line) })}
        onclick={() => onopen(row)}
      >
        {t('edit')}
      </Button>
    {/if}
  {/snippet}
</VirtualTable>

{#if opened}
  {@const close = () => (opened = undefined)}
  <Dialog title={t(opened.severity)} onclose={close}>
    <div class="break"><Explanation of={opened} /></div>
    {#snippet actions()}<Button onclick={close}>{common('done')}</Button>{/snippet}
  </Dialog>
{/if}

<style>
  .reason {
    display: -webkit-box;
    overflow: hidden;
    line-height: 1.35;
    white-space: normal;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
</style>
