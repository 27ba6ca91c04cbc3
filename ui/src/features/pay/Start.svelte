<script lang="ts">
  import ClipboardPaste from '@lucide/svelte/icons/clipboard-paste';
  import Download from '@lucide/svelte/icons/download';
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { Amount, Button, Card, Empty } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { formatDate } from '$lib/format';
  import type { Sources } from './sources';
  import { t } from './text';

  let { sources, busy }: { sources: Sources; busy: boolean } = $props();

  const batches = query(() => call('batch_list', { limit: 50 }));
  const lists = $derived((batches.value ?? []).filter(({ kind }) => kind === 'list').slice(0, 4));
  const example = $derived([
    ['NQ31 TFJF … A1X5', '1250.5', t('example.message'), t('example.first')],
    ['NQ37 GX71 … S5T4', '800', '', t('example.second')],
  ]);
</script>

<div class="drop">
  <Empty icon={FileSpreadsheet} title={t('start.title')} text={t('start.text')}>
    <Button kind="primary" icon={FolderOpen} {busy} onclick={sources.choose}>{t('start.choose')}</Button>
    <Button icon={ClipboardPaste} onclick={sources.paste}>{t('start.paste')}</Button>
  </Empty>
</div>

{#if lists.length}
  <Card flush title={t('past.title')}>
    <ul>
      {#each lists as { batch, name, totalLuna, approvedAt } (batch)}
        <li class="row loose">
          <strong class="grow truncate">{name}</strong>
          <span class="small muted">{formatDate(approvedAt)}</span>
          <span class="sum row end"><Amount luna={totalLuna} /></span>
          <Button size="small" onclick={() => sources.reuse(batch)}>{t('past.use')}</Button>
        </li>
      {/each}
    </ul>
  </Card>
{/if}

<Card title={t('example.title')} subtitle={t('example.text')}>
  {#snippet actions()}
    <Button size="small" icon={Download} onclick={sources.template}>{t('start.template')}</Button>
  {/snippet}
  <table class="small">
    <thead class="eyebrow">
      <tr>
        <th>{t('role.address')}</th>
        <th>{t('column.amount')}</th>
        <th>{t('column.message')}</th>
        <th>{t('column.label')}</th>
      </tr>
    </thead>
    <tbody>
      {#each example as cells (cells)}
        <tr>
          {#each cells as cell, index (index)}<td class="figures" class:mono={index === 0}>{cell}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</Card>

<style>
  .drop {
    display: flex;
    flex: 1;
    max-height: 380px;
    border: 1.5px dashed var(--line-strong);
    border-radius: var(--radius-large);
    background: var(--surface);
  }
  ul {
    padding: 0;
    list-style: none;
  }
  li {
    padding: var(--s2) 20px;
    border-top: 1px solid var(--line);
  }
  .sum {
    flex: none;
    min-width: 130px;
  }
  table {
    border-collapse: collapse;
  }
  th,
  td {
    padding: 5px var(--s3);
    border: 1px solid var(--line);
    font-weight: inherit;
    text-align: left;
  }
  th {
    background: var(--sunken);
  }
  tr > :nth-child(2) {
    text-align: right;
  }
</style>
