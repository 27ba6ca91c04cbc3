<!-- A list in another currency has no rows until it has a price. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { Button, Card, ErrorNotice } from '$kit';
  import { action } from '$lib/async.svelte';
  import type { DraftSummary } from '$lib/bindings';
  import { setPrice } from './price';
  import PriceFields from './PriceFields.svelte';
  import { t } from './text';

  let { summary }: { summary: DraftSummary } = $props();
  let currency = $state(untrack(() => summary.currency) ?? '');
  let price = $state('');

  const valid = $derived(Boolean(currency.trim() && price.trim()));
  const save = action(() => setPrice(summary, currency, price));
  function submit(event: SubmitEvent) {
    event.preventDefault();
    if (valid) void save.run();
  }
</script>

<Card>
  <form class="stack" onsubmit={submit}>
    <div>
      <h2>{summary.currency ? t('price.askIn', { currency: summary.currency }) : t('price.ask')}</h2>
      <p class="muted">{t('price.text')}</p>
    </div>
    <div class="answer row">
      <div class="grow"><PriceFields fixed={!summary.reading} bind:currency bind:price /></div>
      <Button kind="primary" type="submit" busy={save.busy} disabled={!valid}>{t('price.convert')}</Button>
    </div>
    <ErrorNotice error={save.error} />
  </form>
</Card>

<style>
  h2 {
    font: 560 18px / 1.35 var(--font-display);
  }
  .answer {
    align-items: start;
    max-width: 540px;
    gap: var(--s3);
  }
  .answer > :global(button) {
    margin-top: 24px;
  }
</style>
