<script lang="ts">
  import { Address, Amount, CopyButton, Dialog, Fact, Facts, StateBadge } from '$kit';
  import type { BatchRow } from '$lib/bindings';
  import { formatCount, formatTime } from '$lib/format';
  import { t as common } from '$lib/text';
  import { t } from './text';

  let { row, onclose }: { row: BatchRow; onclose: () => void } = $props();
</script>

<Dialog wide title={t('row.title', { line: String(row.line) })} {onclose}>
  <p class="row">
    <StateBadge state={row.state} /><span class="muted">{common(`state.${row.state}.meaning`)}</span>
  </p>
  <Facts>
    <Fact label={t('column.recipient')}><Address copy address={row.address} /></Fact>
    {#if row.label}<Fact label={t('column.label')}>{row.label}</Fact>{/if}
    <Fact label={t('row.amount')}><Amount luna={row.luna} /></Fact>
    <Fact label={t('row.fee')}><Amount luna={row.fee} /></Fact>
    {#if row.message}<Fact label={t('column.message')}>{row.message}</Fact>{/if}
    {#if row.block !== null}<Fact label={t('column.block')}>{formatCount(row.block)}</Fact>{/if}
    {#if row.time !== null}<Fact label={t('row.time')}>{formatTime(row.time)}</Fact>{/if}
    {#if row.hash}
      <Fact label={t('row.hash')}>
        <span class="row small">
          <span class="mono">{row.hash}</span><CopyButton text={row.hash} label={t('row.copyHash')} />
        </span>
      </Fact>
    {/if}
  </Facts>
</Dialog>
