<script lang="ts">
  import { Address, Amount, AuthPage, Fact, Loaded } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { formatTime } from '$lib/format';
  import Explained from '../../hub/guard/Explained.svelte';
  import Warnings from '../../hub/guard/Warnings.svelte';
  import { t } from '../text';
  import { asked } from '../words';

  const held = query(() => call('staking_review'));
</script>

<Loaded query={held}>
  {#snippet children({ action, aim, address, goal, releaseTime, balanceAfterLuna, warnings })}
    <AuthPage
      title={t('guard.title')}
      subtitle={t(`guard.${action.step === 'setActive' && !goal ? 'reactivate' : action.step}`)}
      label={t('guard.submit')}
      submit={(credential) => call('staking_approve', { credential })}
    >
      <Warnings {warnings} />
      <Explained meaning={{ kind: 'staking', action }} title={aim ? asked(aim) : undefined}>
        {#if action.step !== 'add'}<Fact label={t('staker')}><Address {address} size={20} /></Fact>{/if}
        {#if goal?.goal === 'switch' && action.step !== 'delegate'}
          <Fact label={t('newValidator')}><Address address={goal.validator} size={20} /></Fact>
        {/if}
        {#if releaseTime !== null}<Fact label={t('freeAt')}>{formatTime(releaseTime)}</Fact>{/if}
        <Fact label={t('fee')}><Amount luna={0} /></Fact>
        <Fact label={t('after')}><Amount luna={balanceAfterLuna} /></Fact>
      </Explained>
    </AuthPage>
  {/snippet}
</Loaded>
