<!-- The rows that are about to be signed, with whole addresses and amounts. -->
<script lang="ts">
  import { Address, Amount, Restaked, VirtualTable, type Column } from '$kit';
  import type { BatchRow } from '$lib/bindings';
  import { formatMoney } from '$lib/format';
  import { t } from '../text';

  type Row = Pick<BatchRow, 'address' | 'luna' | 'label' | 'message' | 'restake' | 'agreed'>;

  let { count, load }: { count: number; load: (offset: number, limit: number) => Promise<Row[]> } = $props();
  const columns: Column[] = $derived([
    { key: 'recipient', label: t('column.recipient') },
    { key: 'amount', label: t('column.amount'), width: 'max-content', align: 'right' },
  ]);
</script>

<VirtualTable label={t('table')} {columns} {load} {count} rowHeight={44}>
  {#snippet cell(row, key)}
    {#if key === 'amount'}
      <span class="sum">
        <Amount luna={row.luna} unit={false} />
        {#if row.agreed || row.restake}
          <span class="row muted figures">
            {#if row.agreed}{formatMoney(row.agreed)}{/if}
            {#if row.restake}<Restaked />{/if}
          </span>
        {/if}
      </span>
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
  .sum {
    display: grid;
    justify-items: end;
    line-height: 1.3;
  }
  .sum > .row {
    gap: var(--s1);
    font-size: var(--text-xs);
  }
  .note {
    padding-left: 26px;
  }
</style>
