<!-- Exactly what an approval would sign, in full and unrounded. -->
<script lang="ts">
  import { Address, Amount, Converted, Explanation, Fact, Facts, Loaded, Notice } from '$kit';
  import { query } from '$lib/async.svelte';
  import type { BatchRow, Review } from '$lib/bindings';
  import { labelOf } from '../../staking/words';
  import { t } from '../text';
  import Amendment from './Amendment.svelte';
  import Comparison from './Comparison.svelte';
  import PaymentTable from './PaymentTable.svelte';

  let { review, load }: { review: Review; load: (offset: number, limit: number) => Promise<BatchRow[]> } =
    $props();
  const first = query(() => load(0, 1));
  // The amendment and the comparison name these rows in full.
  const toldAbove = $derived(['other_amount_paid', review.comparison && 'changed_address']);
  const warnings = $derived(review.warnings.filter(({ code }) => !toldAbove.includes(code)));
</script>

<div class="notices stack">
  {#if review.comparison}<Comparison comparison={review.comparison} />{/if}
  {#if review.amendment}<Amendment amendment={review.amendment} priced={Boolean(review.conversion)} />{/if}
  {#each warnings as warning (warning)}<Notice tone="warn"><Explanation of={warning} /></Notice>{/each}
</div>
<div class="sum">
  <p class="total" class:many={review.rows > 1}>
    <span class="visually-hidden">{t('total')}</span><Amount hero luna={review.totalLuna} />
  </p>
  <Facts>
    {#if review.rows === 1}
      <Loaded query={first}>
        {#snippet children([row])}
          {#if row}
            <Fact label={t('to')}>
              <strong class="to"><Address address={row.address} size={40} /></strong>
            </Fact>
            {#if row.label}<Fact label={t('label')}><bdi>{labelOf(row.label, review.step)}</bdi></Fact>{/if}
            {#if row.message}<Fact label={t('message')}><bdi>{row.message}</bdi></Fact>{/if}
          {/if}
        {/snippet}
      </Loaded>
    {/if}
    <Fact label={t('from')}><Address address={review.sender} name={review.senderName} size={20} /></Fact>
    <Fact label={t('fees')}><Amount luna={review.feesLuna} /></Fact>
    {#if review.reservedLuna > 0}<Fact label={t('reserved')}><Amount luna={review.reservedLuna} /></Fact>{/if}
    <Fact label={t('after')}><Amount luna={review.balanceAfterLuna} /></Fact>
    {#if review.rate !== null}<Fact label={t('rate')}>{t('rate.value', { rate: review.rate })}</Fact>{/if}
  </Facts>
  {#if review.conversion}<p class="also small"><Converted conversion={review.conversion} /></p>{/if}
  {#if review.restakes > 0}<p class="also small">{t('restakes', { count: review.restakes })}</p>{/if}
</div>
{#if review.rows > 1}
  <PaymentTable {load} count={review.rows} />
  {#if review.messages > 0}<p class="small muted">{t('messages', { count: review.messages })}</p>{/if}
{/if}

<style>
  /* Close together, so that recipients stay in sight below several. */
  .notices {
    gap: var(--s1);
    margin-block: calc(-1 * var(--s2));
  }
  .notices:not(:has(:global(*))) {
    display: none;
  }
  .notices > :global(.notice) {
    padding-block: 6px;
    line-height: 1.3;
  }
  .notices :global(details:not([open])) {
    display: inline-block;
    margin: 0;
  }
  .sum {
    padding: var(--s3) var(--s4) 2px;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    font-size: var(--text-s);
  }
  .total {
    position: relative;
    --text-hero: 32px;
  }
  /* Above a table, the small figures share a line and leave it the room. */
  .many + :global(dl) {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    column-gap: var(--s4);
    padding-bottom: 6px;
  }
  .sum .many + :global(dl > div) {
    gap: 6px;
    padding: 2px 0;
    border: 0;
  }
  .many + :global(dl > :first-child) {
    width: 100%;
  }
  .also {
    padding: 6px 0;
    border-top: 1px solid var(--line);
    line-height: 1.35;
  }
  .to {
    font-size: var(--text-m);
  }
</style>
