<!-- Beside a batch's name or sum: what it has yet to pay. Shows nothing once that is paid or dismissed. -->
<script lang="ts">
  import type { Batch } from '$lib/bindings';
  import { formatNim } from '$lib/format';
  import { isStep } from './stage';
  import { t } from './text';

  let { batch }: { batch: Batch } = $props();
</script>

{#if !isStep(batch) && (batch.outstandingLuna > 0 || batch.owedRows > 0)}
  <span class="small figures" class:owed={batch.owedRows > 0} class:muted={batch.owedRows === 0}>
    {batch.outstandingLuna > 0
      ? t('outstanding.sum', { amount: formatNim(batch.outstandingLuna) })
      : t('outstanding.rows', { count: batch.owedRows })}
  </span>
{/if}

<style>
  span {
    display: block;
    white-space: nowrap;
  }
  .owed {
    color: var(--warn);
    font-weight: 600;
  }
</style>
