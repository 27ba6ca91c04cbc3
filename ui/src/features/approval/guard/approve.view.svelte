<script lang="ts">
  import { AuthPage, Loaded } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { periodTitle } from '../../pool/words';
  import { t } from '../text';
  import ReviewDetails from './ReviewDetails.svelte';

  const held = query(() => call('approval_review'));
</script>

<Loaded query={held}>
  {#snippet children(review)}
    <AuthPage
      title={t(review.rows === 0 ? 'amend.only' : 'title', { count: review.rows })}
      subtitle={review.continues
        ? t('continues', { id: String(review.batch) })
        : review.kind === 'pool'
          ? periodTitle(review.name)
          : review.name}
      label={t(review.rows === 0 ? 'amend.submit' : 'submit', { count: review.rows })}
      submit={(credential) => call('approve', { credential })}
    >
      <ReviewDetails {review} load={(offset, limit) => call('approval_rows', { offset, limit })} />
    </AuthPage>
  {/snippet}
</Loaded>
