<script lang="ts">
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
  import Send from '@lucide/svelte/icons/send';
  import { Amount, Badge, Progress } from '$kit';
  import type { BatchProgress } from '$lib/bindings';
  import { formatNim, formatTime } from '$lib/format';
  import { href } from '$lib/router.svelte';
  import Outstanding from './Outstanding.svelte';
  import { nameOf, stage, tally } from './stage';
  import { t } from './text';

  let { batches }: { batches: BatchProgress[] } = $props();
</script>

<ul>
  {#each batches as batch (batch.batch)}
    {@const { name, tone, label } = stage(batch)}
    {@const { paid, total, due, sent } = tally(batch)}
    <li>
      <a class="row loose" href={href('batches', { id: batch.batch })} draggable="false">
        <span class="emblem muted">
          {#if total > 1}<FileSpreadsheet size={17} />{:else}<Send size={16} />{/if}
        </span>
        <span class="grow">
          <strong class="truncate"><bdi>{nameOf(batch)}</bdi></strong>
          <span class="small muted truncate">
            {t('number', { id: String(batch.batch) })} · {t('rows', { count: due })} · {formatTime(
              batch.approvedAt,
            )}
          </span>
        </span>
        {#if name === 'paying'}
          <span class="bar"><Progress label={t('progress.label')} value={paid} active={sent} {total} /></span>
        {/if}
        <span class="sums">
          <span>
            <Amount luna={batch.paidLuna} />{#if paid < due}<span class="small muted">
                &nbsp;{t('paid.suffix')}
              </span>{/if}
          </span>
          <Outstanding {batch} />
          {#if !batch.reported && paid === due && batch.amendedBy === null && !['cashlink', 'checkout', 'pool'].includes(batch.kind)}
            <span class="small muted">{t('unseen')}</span>
          {/if}
          {#if batch.feesPaidLuna > 0}
            <span class="small muted figures">
              {t('fees.sum', { amount: formatNim(batch.feesPaidLuna) })}
            </span>
          {/if}
        </span>
        <span class="stage row end"><Badge {tone}>{label}</Badge></span>
      </a>
    </li>
  {/each}
</ul>

<style>
  ul {
    margin-top: -1px;
    padding: 0;
    list-style: none;
  }
  a {
    padding: 10px 20px;
    border-top: 1px solid var(--line);
    color: inherit;
    text-decoration: none;
    outline-offset: -2px;
  }
  a:hover {
    background: var(--hover);
  }
  .grow > * {
    display: block;
  }
  .emblem {
    display: grid;
    flex: none;
    place-items: center;
    width: 34px;
    height: 34px;
    border-radius: 9px;
    background: var(--sunken);
  }
  .bar {
    width: 14%;
  }
  .sums {
    display: grid;
    flex: none;
    justify-items: end;
  }
  @media (max-width: 1099px) {
    .bar {
      display: none;
    }
  }
  .stage {
    flex: none;
    min-width: 100px;
  }
</style>
