<script lang="ts">
  import { Address, Amount, AuthPage, Fact, Loaded } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { formatTime } from '$lib/format';
  import PaymentTable from '../../approval/guard/PaymentTable.svelte';
  import Slip from '../../hub/guard/Slip.svelte';
  import Warnings from '../../hub/guard/Warnings.svelte';
  import { t } from '../text';

  const held = query(() => call('cold_review'));
</script>

<Loaded query={held}>
  {#snippet children(review)}
    <AuthPage
      title={t('file.title', { count: review.rows })}
      subtitle={t('file.text')}
      label={t('file.submit')}
      submit={(credential) => call('cold_sign', { credential })}
    >
      <Warnings warnings={review.warnings} />
      <Slip luna={review.totalLuna}>
        <Fact label={t('from')}><Address address={review.sender} size={20} /></Fact>
        <Fact label={t('fees')}><Amount luna={review.feesLuna} /></Fact>
        <Fact label={t('file.before')}>{formatTime(review.expiresAt)}</Fact>
      </Slip>
      <PaymentTable count={review.rows} load={(offset, limit) => call('cold_rows', { offset, limit })} />
    </AuthPage>
  {/snippet}
</Loaded>
