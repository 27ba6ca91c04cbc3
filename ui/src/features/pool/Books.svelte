<!-- A period's sums: what came in, and where it went. `children` are its actions. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { Amount, Fact, Facts } from '$kit';
  import type { PoolPeriod } from '$lib/bindings';
  import { formatNim } from '$lib/format';
  import { t } from './text';
  import { percent } from './words';

  let { period, children }: { period: PoolPeriod; children: Snippet } = $props();
  const keepsAll = $derived(
    period.stakers > 0 && period.poolLuna === period.rewardsLuna && period.poolLuna > 0,
  );
  const blocks = $derived({ first: String(period.afterBlock + 1), last: String(period.toBlock) });
</script>

{#snippet sum(label: string, luna: number, always = false)}
  {#if always || luna > 0}<Fact {label}><Amount {luna} /></Fact>{/if}
{/snippet}

<div class="row wrap between">
  <p class="grow muted">
    {#if period.start}
      {t('covers.start', blocks)}
    {:else if period.rewards > 0}
      {t('covers', { count: period.rewards, ...blocks })}
    {:else}
      {t('covers.none')}
    {/if}
    {#if period.appliedPercent !== period.terms.percent}
      {t('raised', { percent: percent(period.terms.percent) })}
    {/if}
    {#if keepsAll && period.appliedPercent !== '100'}{t('keepsAll')}{/if}
    {#if period.feesLuna > 0}{t('fees', { amount: formatNim(period.feesLuna) })}{/if}
  </p>
  {@render children()}
</div>
<Facts across>
  {@render sum(t('rewards'), period.rewardsLuna, !period.start)}
  {@render sum(t('carriedIn'), period.carriedInLuna)}
  {@render sum(t('returned'), period.returnedLuna)}
  {@render sum(t('poolPart', { percent: percent(period.appliedPercent) }), period.poolLuna, !period.start)}
  {@render sum(t('payouts'), period.payoutsLuna, !period.start)}
  {@render sum(t('carried'), period.carriedLuna, true)}
  {@render sum(t('dropped'), period.droppedLuna)}
</Facts>
