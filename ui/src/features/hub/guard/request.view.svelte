<script lang="ts">
  import { onMount } from 'svelte';
  import {
    Address,
    Amount,
    AmountField,
    AuthPage,
    ErrorNotice,
    Fact,
    GuardActions,
    GuardPage,
    Loading,
    Select,
  } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { Credential, HubChoice, HubReview } from '$lib/bindings';
  import { formatCount, formatNim, formatTime, shortAddress } from '$lib/format';
  import Quoted from '../Quoted.svelte';
  import { t } from '../text';
  import Asker from './Asker.svelte';
  import Explained from './Explained.svelte';
  import Slip from './Slip.svelte';
  import Warnings from './Warnings.svelte';

  let review = $state.raw<HubReview>();
  /** What the user has typed for a Cashlink whose amount is open, and what Rust was last given. */
  let luna = $state<number | null>(null);
  let reviewedLuna = $state<number | null>(null);
  const choose = action(async (address: string | null) => {
    review ??= await call('hub_review');
    reviewedLuna = luna;
    review = await call('hub_choose', { address, luna });
  });
  onMount(() => void choose.run(null));
  $effect(() => {
    if (!choose.busy && luna !== reviewedLuna) void choose.run(review?.address ?? null);
  });
  let amountField = $state<{ focus: () => void }>();
  // After the password field, which takes the focus when it appears.
  $effect(() => void (amountField && setTimeout(amountField.focus)));
  const isBlank = $derived(review?.cashlink?.luna === null);

  const approve = (credential: Credential | null) => call('hub_approve', { credential });
  const share = action(() => approve(null));
  const ready = $derived(
    !choose.busy && !choose.error && luna === reviewedLuna && !!review?.address && !review.obstacle,
  );
  const option = ({ address, label, luna }: HubChoice) => ({
    value: address,
    label: [label, shortAddress(address), ...(luna === null ? [] : [formatNim(luna)])].join('  ·  '),
  });
</script>

{#snippet balanceAfter({ balanceAfterLuna }: HubReview)}
  {#if balanceAfterLuna !== null}<Fact label={t('after')}><Amount luna={balanceAfterLuna} /></Fact>{/if}
{/snippet}

{#snippet details(review: HubReview)}
  {@const chosen = review.choices.find(({ address }) => address === review.address)}
  {#if review.origin}<Asker {review} />{/if}
  {#if review.cashlink?.isOpen}<AmountField label={t('amount')} bind:luna bind:this={amountField} />{/if}
  <ErrorNotice error={choose.error ?? (isBlank ? undefined : review.obstacle) ?? undefined} />
  <Warnings warnings={review.warnings} />
  {#each review.transactions as { meaning, fee, validFrom }, index (index)}
    <Explained {meaning}>
      <Fact label={t('fee')}><Amount luna={fee} /></Fact>
      {#if validFrom !== null}<Fact label={t('validFrom')}>{formatCount(validFrom)}</Fact>{/if}
      {#if review.expires !== null}<Fact label={t('expires')}>{formatTime(review.expires)}</Fact>{/if}
      {@render balanceAfter(review)}
    </Explained>
  {/each}
  {#if review.cashlink && review.cashlink.luna !== null}
    {@const { message, luna } = review.cashlink}
    <Slip title={t('cashlink')} {luna}>
      {#if message.text}
        <Fact label={t('cashlink.message')}><bdi class:mono={message.isHex}>{message.text}</bdi></Fact>
      {/if}
      {@render balanceAfter(review)}
    </Slip>
  {/if}
  {#if review.message}<Quoted message={review.message} />{/if}
  {#if chosen}
    <div class="stack tight">
      {#if review.choices.length > 1}
        <Select
          label={t(`${review.method}.address`)}
          value={chosen.address}
          options={review.choices.map(option)}
          disabled={choose.busy}
          onchange={choose.run}
        />
        <span class="small"><Address address={chosen.address} size={20} /></span>
      {:else}
        <h2 class="eyebrow">{t(`${review.method}.address`)}</h2>
        <span class="small"><Address address={chosen.address} name={chosen.label} /></span>
      {/if}
    </div>
  {:else if choose.busy}
    <Loading text={t('checking')} />
  {/if}
{/snippet}

{#if !review}
  {#if choose.error}<ErrorNotice error={choose.error} />{:else}<Loading />{/if}
{:else if review.earlier}
  {@const { batch, sender, luna, approvedAt } = review.earlier}
  <GuardPage title={t('earlier.title')} subtitle={t('earlier.text')} onsubmit={share.run}>
    <Asker {review} />
    <Slip title={t('earlier.batch', { id: String(batch) })} {luna}>
      <Fact label={t('earlier.time')}>{formatTime(approvedAt)}</Fact>
      <Fact label={t('earlier.from')}><Address address={sender} size={20} /></Fact>
    </Slip>
    {#snippet footer()}
      <ErrorNotice error={share.error} />
      <GuardActions label={t('earlier.submit')} busy={share.busy} />
    {/snippet}
  </GuardPage>
{:else if review.method === 'chooseAddress'}
  <GuardPage
    title={t('chooseAddress.title')}
    subtitle={t('chooseAddress.text')}
    onsubmit={() => ready && share.run()}
  >
    {@render details(review)}
    {#snippet footer()}
      <ErrorNotice error={share.error} />
      <GuardActions label={t('chooseAddress.submit')} busy={share.busy} disabled={!ready} />
    {/snippet}
  </GuardPage>
{:else}
  <AuthPage
    title={t(`${review.method}.title`, { count: review.transactions.length })}
    subtitle={t(`${review.method}.text`)}
    label={t(`${review.method}.submit`)}
    disabled={!ready}
    submit={approve}
  >
    {@render details(review)}
  </AuthPage>
{/if}
