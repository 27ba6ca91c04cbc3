<!-- An exact amount: never rounded. -->
<script lang="ts">
  import { balancesHidden, MASK } from '$lib/balances';
  import { amountParts } from '$lib/format';

  interface Props {
    luna: number;
    /** A gain gets a plus sign and turns green. */
    signed?: boolean;
    unit?: boolean;
    /** Leaves room for all five decimals, so that the marks of a column line up. */
    column?: boolean;
    hero?: boolean;
    /** It is a balance, and masked while the user hides those. */
    balance?: boolean;
  }
  let { luna, signed, unit = true, column, hero, balance }: Props = $props();
  const { whole, fraction } = $derived(
    balance && balancesHidden() ? { whole: MASK, fraction: '' } : amountParts(luna),
  );
  const gain = $derived(signed && luna > 0);
</script>

<span class="amount figures" class:gain class:hero>
  {gain ? '+' : ''}{whole}<span class="fraction" class:column>{fraction}</span>{#if unit}<span class="unit">
      &nbsp;NIM
    </span>{/if}
</span>

<style>
  .amount {
    font-weight: 600;
    white-space: nowrap;
  }
  .gain {
    color: var(--good);
  }
  .fraction {
    font-weight: 450;
  }
  .column {
    display: inline-block;
    width: 5.6ch;
    text-align: left;
  }
  .unit {
    font: 600 0.85em var(--font);
    color: var(--muted);
  }
  .hero {
    font: 540 var(--text-hero) / 1.15 var(--font-display);
    letter-spacing: -0.015em;
  }
  .hero .fraction {
    font-size: 0.66em;
    font-weight: inherit;
  }
  .hero .unit {
    margin-left: 2px;
    font-size: 0.42em;
    letter-spacing: 0.03em;
  }
</style>
