<!-- How a list came from its currency to NIM, in one sentence. -->
<script lang="ts">
  import type { Conversion } from '$lib/bindings';
  import { formatDecimal, formatMoney } from '$lib/format';
  import { t } from '$lib/text';

  let { conversion }: { conversion: Conversion } = $props();
  const { agreed, price, rounding } = $derived(conversion);
</script>

<span class="figures">
  <strong>
    {t('converted', { total: formatMoney(agreed), price: formatMoney({ ...agreed, amount: price }) })}
  </strong>
  <span class="muted">
    {rounding === '+0' ? t('converted.exact') : t('converted.rounded', { change: formatDecimal(rounding) })}
  </span>
</span>

<style>
  strong {
    font-weight: 600;
  }
</style>
