<!-- The `Fact`s of a validator's transaction. -->
<script lang="ts">
  import { Address, Fact } from '$kit';
  import type { ValidatorAction } from '$lib/bindings';
  import { t } from '../text';

  let { action }: { action: ValidatorAction } = $props();
  /** A voting key has 570 digits. */
  const ends = (key: string) => `${key.slice(0, 24)}…${key.slice(-24)}`;
</script>

<Fact label={t('validator.effect')}>{t(`validator.${action.step}.text`)}</Fact>
<Fact label={t('validator')}><Address address={action.validator} size={20} /></Fact>
{#if action.rewardAddress}
  <Fact label={t('validator.rewards')}><Address address={action.rewardAddress} size={20} /></Fact>
{/if}
{#if action.signingKey}
  <Fact label={t('validator.signingKey')}><span class="mono">{action.signingKey}</span></Fact>
{/if}
{#if action.votingKey}
  <Fact label={t('validator.votingKey')}><span class="mono">{ends(action.votingKey)}</span></Fact>
{/if}
{#if action.signal !== null}
  <Fact label={t('validator.signalData')}>
    {#if action.signal}<span class="mono">{action.signal}</span>{:else}{t('validator.signalData.none')}{/if}
  </Fact>
{/if}
{#if action.version !== null}<Fact label={t('validator.version')}>{action.version}</Fact>{/if}
