<!-- How a list came from its currency to NIM. -->
<script lang="ts">
  import type { Conversion } from '$lib/bindings';
  import { describeConversion } from '$lib/money';

  let { conversion }: { conversion: Conversion } = $props();
  const { sum, rounding } = $derived(describeConversion(conversion));
</script>

<span class="figures"><strong>{sum}</strong> <span class="muted">{rounding}</span></span>

<style>
  strong {
    font-weight: 600;
  }
</style>
