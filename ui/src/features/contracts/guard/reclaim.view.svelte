<script lang="ts">
  import { Address, Amount, AuthPage, Fact, Loaded } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import Slip from '../../hub/guard/Slip.svelte';
  import { t } from '../text';

  const held = query(() => call('reclaim_review'));
</script>

<Loaded query={held}>
  {#snippet children({ contract: { address, kind, owner, availableLuna, lockedLuna } })}
    <AuthPage
      title={t('guard.title')}
      subtitle={t('guard.text')}
      label={t('reclaim')}
      submit={(credential) => call('reclaim_approve', { credential })}
    >
      <Slip title={t(kind === 'htlc' ? 'kind.htlc' : 'kind.vesting')} luna={availableLuna}>
        <Fact label={t('guard.from')}><Address {address} size={20} /></Fact>
        <Fact label={t('guard.to')}><Address address={owner} size={20} /></Fact>
        <Fact label={t('guard.fee')}><Amount luna={0} /></Fact>
        {#if lockedLuna > 0}<Fact label={t('guard.stays')}><Amount luna={lockedLuna} /></Fact>{/if}
      </Slip>
    </AuthPage>
  {/snippet}
</Loaded>
