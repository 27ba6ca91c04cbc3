<!-- One transaction in plain words. `children` adds further `Fact`s. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { Address, Amount, Fact } from '$kit';
  import type { Meaning } from '$lib/bindings';
  import { formatDuration, formatNim, formatTime } from '$lib/format';
  import { headline } from '../../staking/words';
  import { t } from '../text';
  import Slip from './Slip.svelte';
  import Validator from './Validator.svelte';

  let { meaning, title, children }: { meaning: Meaning; title?: string; children?: Snippet } = $props();
  const [usual, luna] = $derived.by((): [string, number?] => {
    if (meaning.kind === 'staking') return [headline(meaning.action)];
    if (meaning.kind !== 'validator') return [t(`meaning.${meaning.kind}`), meaning.luna];
    return [t(`validator.${meaning.action.step}`), meaning.action.luna ?? undefined];
  });
</script>

{#snippet party(label: string, address: string)}
  <Fact {label}><Address {address} size={20} /></Fact>
{/snippet}

<Slip title={title ?? usual} {luna}>
  {#if meaning.kind === 'payment'}
    {@render party(t('to'), meaning.recipient)}
    {#if meaning.data.text}
      <Fact label={t(meaning.data.isHex ? 'data' : 'message')}>
        <bdi class:mono={meaning.data.isHex}>{meaning.data.text}</bdi>
      </Fact>
    {/if}
  {:else if meaning.kind === 'vesting'}
    {@render party(t('owner'), meaning.owner)}
    <Fact label={t('locked')}><Amount luna={meaning.lockedLuna} /></Fact>
    <Fact label={t('frees')}>
      {t('frees.value', {
        amount: formatNim(meaning.stepLuna),
        span: formatDuration(meaning.stepMillis / 1000),
        time: formatTime(meaning.start),
      })}
    </Fact>
  {:else if meaning.kind === 'htlc'}
    {@render party(t('to'), meaning.recipient)}
    <Fact label={t('hashRoot', { count: meaning.hashCount })}>
      <span class="mono">{meaning.hashRoot}</span>
    </Fact>
    {@render party(t('refund'), meaning.refundTo)}
    <Fact label={t('timeout')}>{formatTime(meaning.timeout)}</Fact>
  {:else if meaning.kind === 'validator'}
    <Validator action={meaning.action} />
  {:else if meaning.action.step === 'add'}
    {@render party(t('staker'), meaning.action.staker)}
  {:else if 'validator' in meaning.action}
    {#if meaning.action.validator}
      {@render party(t('validator'), meaning.action.validator)}
    {:else}
      <Fact label={t('validator')}>{t('validator.none')}</Fact>
    {/if}
  {/if}
  {@render children?.()}
</Slip>
