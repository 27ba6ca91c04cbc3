<script lang="ts">
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
  import StickyNote from '@lucide/svelte/icons/sticky-note';
  import { Amount, Identicon, StateBadge } from '$kit';
  import type { HistoryEntry, HistoryRow } from '$lib/bindings';
  import { formatNim, formatTime, shortAddress } from '$lib/format';
  import { go } from '$lib/router.svelte';
  import Outstanding from '../batches/Outstanding.svelte';
  import PartlyPaid from '../batches/PartlyPaid.svelte';
  import { nameOf } from '../batches/stage';
  import Detail from './Detail.svelte';
  import { signedLuna, sortOf, stateOf, titleOf } from './rows';
  import { t } from './text';

  /** `address` is the one whose history this is, or null for the whole wallet's. */
  let { rows, address }: { rows: HistoryRow[]; address: string | null } = $props();
  let opened = $state.raw<HistoryEntry>();
</script>

{#snippet fee(text: string, luna: number)}
  {#if luna > 0}<span class="fee small muted figures">{text}</span>{/if}
{/snippet}

<ul>
  {#each rows as row (row.type === 'batch' ? row.batch.batch : row.entry.hash)}
    <li>
      {#if row.type === 'batch'}
        {@const { batch, time, payments, luna, fees } = row}
        <button type="button" onclick={() => go('batches', { id: batch.batch })}>
          <span class="emblem muted"><FileSpreadsheet size={17} /></span>
          <span class="words">
            <strong class="truncate">
              <bdi>{nameOf(batch)}</bdi>
            </strong>
            <span class="small muted truncate">
              {t('payments', { count: payments })}
              {#if batch.counts.failed}· {t('failed', { count: batch.counts.failed })}{/if}
            </span>
          </span>
          <span class="time small muted figures">{formatTime(time)}</span>
          <span class="state">
            {#if batch.owedRows > 0 && stateOf(batch) !== 'pending'}<PartlyPaid {batch} />
            {:else}<StateBadge state={stateOf(batch)} />{/if}
          </span>
          <span class="sum">
            <Amount luna={-luna} />{@render fee(t('fees.paid', { amount: formatNim(fees) }), fees)}
            <Outstanding {batch} />
          </span>
        </button>
      {:else}
        {@const { entry } = row}
        {@const title = titleOf(entry)}
        <button type="button" onclick={() => (opened = entry)}>
          <Identicon address={entry.counterparty} size={34} />
          <span class="words">
            {#if title}
              <strong class="truncate"><bdi>{title}</bdi></strong>
            {:else}
              <span class="mono truncate">{shortAddress(entry.counterparty)}</span>
            {/if}
            <span class="small muted truncate">
              {#if entry.note}
                <span class="note"><StickyNote size={12} /> <bdi>{entry.note}</bdi></span>
              {/if}
              {#if entry.message}<q><bdi>{entry.message}</bdi></q>{:else if !entry.note}{sortOf(entry)}{/if}
            </span>
          </span>
          <span class="time small muted figures">{formatTime(entry.time)}</span>
          <span class="state"><StateBadge state={entry.state} /></span>
          <span class="sum" class:void={entry.state === 'failed'}>
            {#if entry.luna > 0}<Amount
                luna={signedLuna(entry)}
                signed={entry.direction === 'in' && entry.state !== 'failed'}
              />{/if}
            {@render fee(
              t('fee.paid', { amount: formatNim(entry.fee) }),
              entry.direction === 'in' ? 0 : entry.fee,
            )}
          </span>
        </button>
      {/if}
    </li>
  {/each}
</ul>
{#if opened}<Detail first={opened} {address} onclose={() => (opened = undefined)} />{/if}

<style>
  ul {
    margin-top: -1px;
    padding: 0;
    list-style: none;
  }
  button {
    display: grid;
    grid-template: 'face words state sum' auto 'face words state time' auto / 34px minmax(0, 1fr) minmax(
        84px,
        auto
      ) minmax(150px, auto);
    align-items: center;
    column-gap: var(--s3);
    width: 100%;
    padding: var(--s2) 20px;
    border: 0;
    border-top: 1px solid var(--line);
    background: none;
    text-align: start;
    cursor: pointer;
    outline-offset: -2px;
  }
  button:hover {
    background: var(--hover);
  }
  button > :global(:first-child) {
    grid-area: face;
  }
  .words {
    grid-area: words;
  }
  .words > * {
    display: block;
  }
  .state {
    grid-area: state;
  }
  .sum {
    grid-area: sum;
    font-weight: 600;
    text-align: end;
  }
  .fee {
    display: block;
    font-weight: 400;
    white-space: nowrap;
  }
  .time {
    grid-area: time;
    white-space: nowrap;
  }
  .sum,
  .time {
    justify-self: end;
  }
  .void :global(.amount) {
    color: var(--muted);
    text-decoration: line-through;
  }
  .note {
    color: var(--accent-text);
  }
  .note :global(svg) {
    vertical-align: -1px;
  }
  .emblem {
    display: grid;
    place-items: center;
    height: 34px;
    border-radius: 9px;
    background: var(--sunken);
  }
  @media (min-width: 1100px) {
    button {
      grid-template: 'face words time state sum' minmax(39px, auto) / 34px minmax(0, 1fr) auto minmax(
          96px,
          auto
        ) minmax(180px, auto);
      column-gap: var(--s4);
    }
  }
</style>
