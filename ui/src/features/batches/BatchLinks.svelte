<script lang="ts">
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
  import Send from '@lucide/svelte/icons/send';
  import { Amount, Badge, Progress } from '$kit';
  import type { BatchProgress } from '$lib/bindings';
  import { formatTime } from '$lib/format';
  import { href } from '$lib/router.svelte';
  import { nameOf, stage, tally } from './stage';
  import { t } from './text';

  let { batches }: { batches: BatchProgress[] } = $props();
</script>

<ul>
  {#each batches as batch (batch.batch)}
    {@const { name, tone, label } = stage(batch)}
    {@const { paid, total, sent } = tally(batch)}
    <li>
      <a class="row loose" href={href('batches', { id: batch.batch })} draggable="false">
        <span class="emblem muted">
          {#if total > 1}<FileSpreadsheet size={17} />{:else}<Send size={16} />{/if}
        </span>
        <span class="grow">
          <strong class="truncate">{nameOf(batch)}</strong>
          <span class="small muted truncate">
            {t('rows', { count: total })} · {formatTime(batch.approvedAt)}
          </span>
        </span>
        {#if name === 'paying'}
          <span class="bar"><Progress label={t('progress.label')} value={paid} active={sent} {total} /></span>
        {/if}
        <Amount luna={batch.totalLuna} />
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
  .stage {
    flex: none;
    min-width: 100px;
  }
</style>
