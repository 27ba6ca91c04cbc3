<script lang="ts">
  import ScanQrCode from '@lucide/svelte/icons/scan-qr-code';
  import { Address, Button, ErrorNotice, Fact, GuardActions, GuardPage, Notice, TextArea } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { ClaimReview } from '$lib/bindings';
  import { formatNim } from '$lib/format';
  import { t as common } from '$lib/text';
  import Slip from '../../hub/guard/Slip.svelte';
  import { t } from '../text';

  let link = $state('');
  let review = $state.raw<ClaimReview>();
  const read = action(async (link: string | null) => (review = await call('claim_review', { link })));
  const claim = action(() => call('claim_approve'));
</script>

{#if review}
  <GuardPage title={t('claim.title')} subtitle={t('claim.ready')} onsubmit={claim.run}>
    {#if review.luna !== review.promisedLuna}
      <Notice tone="warn">{t('claim.differs', { amount: formatNim(review.promisedLuna) })}</Notice>
    {/if}
    <Slip luna={review.luna}>
      {#if review.message}<Fact label={t('message')}><bdi>{review.message}</bdi></Fact>{/if}
      <Fact label={t('to')}><Address address={review.recipient} size={20} /></Fact>
    </Slip>
    {#snippet footer()}
      <ErrorNotice error={claim.error} />
      <GuardActions label={t('claim')} busy={claim.busy} back={() => (review = undefined)} />
    {/snippet}
  </GuardPage>
{:else}
  <GuardPage
    title={t('claim.title')}
    subtitle={t('claim.text')}
    onsubmit={() => link.trim() && read.run(link)}
  >
    <TextArea label={t('one')} mono autofocus rows={4} spellcheck={false} bind:value={link} />
    <div><Button icon={ScanQrCode} onclick={() => read.run(null)}>{t('claim.picture')}</Button></div>
    {#snippet footer()}
      <ErrorNotice error={read.error} />
      <GuardActions label={common('continue')} busy={read.busy} disabled={!link.trim()} />
    {/snippet}
  </GuardPage>
{/if}
