<script lang="ts">
  import { untrack } from 'svelte';
  import { Button, Dialog, ErrorNotice } from '$kit';
  import { action } from '$lib/async.svelte';
  import type { DraftSummary } from '$lib/bindings';
  import { t as common } from '$lib/text';
  import { setPrice } from './price';
  import PriceFields from './PriceFields.svelte';
  import { t } from './text';

  let { summary, onclose }: { summary: DraftSummary; onclose: () => void } = $props();
  const start = untrack(() => summary);
  let currency = $state(start.currency ?? '');
  let price = $state(start.options.price ?? '');

  const valid = $derived(Boolean(currency.trim() && price.trim()));
  const save = action((...priced: [string, string] | []) => setPrice(summary, ...priced).then(onclose));
</script>

<Dialog title={t('price.title')} {onclose} onsubmit={() => valid && save.run(currency, price)}>
  <p class="muted">{t('price.text')}</p>
  <PriceFields fixed={!summary.reading} bind:currency bind:price />
  <ErrorNotice error={save.error} />
  {#snippet actions()}
    {#if summary.options.price && summary.reading}
      <Button onclick={() => save.run()}>{t('price.none')}</Button>
      <span class="grow"></span>
    {/if}
    <Button onclick={onclose}>{common('cancel')}</Button>
    <Button kind="primary" type="submit" busy={save.busy} disabled={!valid}>{t('price.convert')}</Button>
  {/snippet}
</Dialog>
