<script lang="ts">
  import { Address, Amount, AuthPage, Fact, Loaded, VirtualTable, type Column } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { formatTime } from '$lib/format';
  import Slip from '../../hub/guard/Slip.svelte';
  import Warnings from '../../hub/guard/Warnings.svelte';
  import { t } from '../text';

  const held = query(() => call('cold_review'));
  const columns: Column[] = $derived([
    { key: 'recipient', label: t('to') },
    { key: 'amount', label: t('amount'), width: 'max-content', align: 'right' },
  ]);
</script>

<Loaded query={held}>
  {#snippet children(review)}
    <AuthPage
      title={t('file.title', { count: review.rows })}
      subtitle={t('file.text')}
      label={t('file.submit')}
      submit={(credential) => call('cold_sign', { credential })}
    >
      <Warnings warnings={review.warnings} />
      <Slip luna={review.totalLuna}>
        <Fact label={t('from')}><Address address={review.sender} size={20} /></Fact>
        <Fact label={t('fees')}><Amount luna={review.feesLuna} /></Fact>
        <Fact label={t('file.before')}>{formatTime(review.expiresAt)}</Fact>
      </Slip>
      <VirtualTable
        label={t('file.rows')}
        {columns}
        count={review.rows}
        rowHeight={44}
        load={(offset, limit) => call('cold_rows', { offset, limit })}
      >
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
    </AuthPage>
  {/snippet}
</Loaded>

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
