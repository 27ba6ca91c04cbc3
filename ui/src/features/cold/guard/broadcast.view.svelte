<script lang="ts">
  import { Address, Amount, ErrorNotice, Fact, GuardActions, GuardPage, Loaded, Notice } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import Explained from '../../hub/guard/Explained.svelte';
  import Slip from '../../hub/guard/Slip.svelte';
  import Warnings from '../../hub/guard/Warnings.svelte';
  import { t } from '../text';

  const held = query(() => call('broadcast_review'));
  const send = action(() => call('broadcast_approve'));
</script>

<Loaded query={held}>
  {#snippet children(review)}
    {#snippet facts()}
      <Fact label={t('from')}><Address address={review.sender} size={20} /></Fact>
      <Fact label={t('fees')}><Amount luna={review.fee} /></Fact>
      <Fact label={t('hash')}><span class="mono">{review.hash}</span></Fact>
    {/snippet}
    <GuardPage title={t('broadcast.title')} subtitle={t('raw.text')} onsubmit={send.run}>
      <Warnings warnings={review.warnings} />
      {#if review.batch !== null}<Notice>{t('raw.known', { id: String(review.batch) })}</Notice>{/if}
      {#if review.meaning}
        <Explained meaning={review.meaning}>{@render facts()}</Explained>
      {:else}
        <Slip title={t('raw.contract')} luna={review.luna}>
          <Fact label={t('to')}><Address address={review.recipient} size={20} /></Fact>
          {@render facts()}
        </Slip>
      {/if}
      {#snippet footer()}
        <ErrorNotice error={send.error} />
        <GuardActions label={t('raw.submit')} busy={send.busy} />
      {/snippet}
    </GuardPage>
  {/snippet}
</Loaded>
