<!-- The rows that are about to be signed, with whole addresses and amounts. -->
<script lang="ts">
  import { Address, Amount, VirtualTable, type Column } from '$kit';
  import type { BatchRow } from '$lib/bindings';
  import { t } from '../text';

  type Row = Pick<BatchRow, 'address' | 'luna' | 'label' | 'message'>;

  let { count, load }: { count: number; load: (offset: number, limit: number) => Promise<Row[]> } = $props();
  const columns: Column[] = $derived([
    { key: 'recipient', label: t('column.recipient') },
    { key: 'amount', label: t('column.amount'), width: 'max-content', align: 'right' },
  ]);
</script>

<VirtualTable label={t('table')} {columns} {load} {count} rowHeight={44}>
  {#snippet cell(row, key)}
    {#if key === 'amount'}
      <Amount luna={row.luna} unit={false} />
    {:else}
      <span class="recipient">
        <Address address={row.address} size={18} />
        {#if row.label || row.message}
          <span class="note muted truncate" title={row.message}>
            <bdi>{row.label}</bdi>
            {#if row.message}<q><bdi>{row.message}</bdi></q>{/if}
          </span>
        {/if}
      </span>
    {/if}
  {/snippet}
</VirtualTable>

<style>
  .recipient {
    display: grid;
    font-size: var(--text-xs);
    line-height: 1.3;
  }
  .note {
    padding-left: 26px;
  }
</style>
