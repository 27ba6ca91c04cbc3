<!-- The currency of a list, and what one NIM costs in it. Rust reads both, and words what is wrong with them. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { TextField } from '$kit';
  import { formatDecimal } from '$lib/format';
  import { t } from './text';

  let {
    currency = $bindable(),
    price = $bindable(),
    fixed,
  }: { currency: string; price: string; fixed: boolean } = $props();
  // Typing must not move the focus.
  const isKnown = untrack(() => Boolean(currency));
  const code = $derived(currency.trim().toUpperCase());
</script>

<div class="fields">
  <TextField
    label={t('price.currency')}
    placeholder="EUR"
    disabled={fixed}
    autofocus={!isKnown}
    bind:value={currency}
  />
  <TextField
    inputmode="decimal"
    label={code.length === 3 ? t('price.labelIn', { currency: code }) : t('price.label')}
    hint={t('price.hint', { example: formatDecimal('0.0012') })}
    autofocus={isKnown}
    bind:value={price}
  />
</div>

<style>
  .fields {
    display: grid;
    grid-template-columns: 110px minmax(0, 1fr);
    align-items: start;
    gap: var(--s3);
  }
</style>
