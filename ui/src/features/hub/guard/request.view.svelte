<script lang="ts">
  import Globe from '@lucide/svelte/icons/globe';
  import { onMount } from 'svelte';
  import {
    Address,
    Amount,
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
  import { formatCount, formatNim, shortAddress } from '$lib/format';
  import Quoted from '../Quoted.svelte';
  import { t } from '../text';
  import Explained from './Explained.svelte';
  import Warnings from './Warnings.svelte';

  let review = $state.raw<HubReview>();
  const choose = action(async (address: string | null) => {
    review ??= await call('hub_review');
    review = await call('hub_choose', { address });
  });
  onMount(() => void choose.run(null));

  const approve = (credential: Credential | null) => call('hub_approve', { credential });
  const share = action(() => approve(null));
  const ready = $derived(!choose.busy && !choose.error && !!review?.address && !review.obstacle);
  const option = ({ address, label, luna }: HubChoice) => ({
    value: address,
    label: [label, shortAddress(address), ...(luna === null ? [] : [formatNim(luna)])].join('  ·  '),
  });
</script>

{#snippet details(review: HubReview)}
  {@const chosen = review.choices.find(({ address }) => address === review.address)}
  {#if review.origin}
    <div class="asker row">
      <Globe size={22} />
      <div class="grow">
        <strong class="mono break" dir="ltr">{review.origin}</strong>
        {#if review.appName}<p class="small muted truncate">
            {t('callsItself', { name: review.appName })}
          </p>{/if}
      </div>
    </div>
  {/if}
  <ErrorNotice error={choose.error ?? review.obstacle ?? undefined} />
  <Warnings warnings={review.warnings} />
  {#each review.transactions as { meaning, fee, validFrom }, index (index)}
    <Explained {meaning}>
      <Fact label={t('fee')}><Amount luna={fee} /></Fact>
      {#if validFrom !== null}<Fact label={t('validFrom')}>{formatCount(validFrom)}</Fact>{/if}
      {#if review.balanceAfterLuna !== null}
        <Fact label={t('after')}><Amount luna={review.balanceAfterLuna} /></Fact>
      {/if}
    </Explained>
  {/each}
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

<style>
  .asker {
    gap: var(--s3);
    padding: var(--s2) var(--s4);
    border-radius: var(--radius-large);
    background: var(--accent-soft);
  }
</style>
