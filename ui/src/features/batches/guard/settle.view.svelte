<!-- The user's word on payments whose outcome the chain has not shown. -->
<script lang="ts">
  import {
    Address,
    Amount,
    CopyButton,
    ErrorNotice,
    GuardActions,
    GuardPage,
    Loaded,
    Notice,
    Tabs,
    VirtualTable,
    type Column,
  } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { t } from '../text';

  const held = query(() => call('settle_review'));
  let paid = $state<boolean | null>(null);
  const settle = action(async () => paid !== null && call('settle', { paid }));
  const columns: Column[] = $derived([
    { key: 'recipient', label: t('column.recipient') },
    { key: 'amount', label: t('column.amount'), width: 'max-content', align: 'right' },
  ]);
</script>

<Loaded query={held}>
  {#snippet children({ batch, rows: count })}
    <GuardPage
      title={t('settle.title', { count })}
      subtitle={t('settle.text', { id: String(batch) })}
      onsubmit={settle.run}
    >
      <VirtualTable
        label={t('settle.table')}
        {columns}
        {count}
        rowHeight={64}
        load={(offset, limit) => call('settle_rows', { offset, limit })}
      >
        {#snippet cell(row, key)}
          {#if key === 'amount'}
            <Amount luna={row.luna} unit={false} />
          {:else}
            <span class="recipient">
              <Address address={row.address} size={18} />
              <span class="row note muted">
                <bdi class="truncate">{row.label}</bdi>
                {#if row.hash}
                  <span class="mono truncate">{row.hash}</span>
                  <CopyButton text={row.hash} label={t('row.copyHash')} />
                {/if}
              </span>
            </span>
          {/if}
        {/snippet}
      </VirtualTable>
      {#snippet footer()}
        <Tabs
          label={t('settle.word')}
          options={[
            { value: true, label: t('settle.paid') },
            { value: false, label: t('settle.unpaid') },
          ]}
          bind:value={paid}
        />
        <Notice tone={paid === null ? 'info' : 'warn'}>
          {t(paid === null ? 'settle.choose' : paid ? 'settle.ifPaid' : 'settle.ifUnpaid')}
        </Notice>
        <ErrorNotice error={settle.error} />
        <GuardActions danger label={t('settle.submit')} busy={settle.busy} disabled={paid === null} />
      {/snippet}
    </GuardPage>
  {/snippet}
</Loaded>

<style>
  .recipient {
    display: grid;
    font-size: var(--text-xs);
    line-height: 1.3;
  }
  .note {
    min-width: 0;
    padding-left: 26px;
  }
  bdi {
    flex: none;
    max-width: 50%;
  }
  bdi:empty {
    display: none;
  }
</style>
