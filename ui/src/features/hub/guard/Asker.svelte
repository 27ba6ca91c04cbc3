<!-- The site as the browser names it, and below that all that it only claims. -->
<script lang="ts">
  import Globe from '@lucide/svelte/icons/globe';
  import type { HubReview } from '$lib/bindings';
  import { formatMoney } from '$lib/format';
  import { t } from '../text';

  let { review }: { review: HubReview } = $props();
  const claims = $derived(
    [
      review.appName && t('callsItself', { name: review.appName }),
      review.senderLabel && t('callsSender', { name: review.senderLabel }),
      review.recipientLabel && t('callsRecipient', { name: review.recipientLabel }),
      review.fiat && !review.earlier && t('callsWorth', { amount: formatMoney(review.fiat) }),
    ].filter(Boolean),
  );
</script>

<div class="asker row">
  <Globe size={22} />
  <div class="grow">
    <strong class="mono break" dir="ltr">{review.origin}</strong>
    {#if claims.length > 0}<p class="small muted break">{claims.join(' ')}</p>{/if}
    {#if review.byRedirect}<p class="small muted">{t('byRedirect')}</p>{/if}
  </div>
</div>

<style>
  .asker {
    gap: var(--s3);
    padding: var(--s2) var(--s4);
    border-radius: var(--radius-large);
    background: var(--accent-soft);
  }
  .asker > :global(svg) {
    flex-shrink: 0;
  }
</style>
