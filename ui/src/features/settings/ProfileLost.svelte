<script lang="ts">
  import { Button, ErrorNotice, Notice } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { t as common } from '$lib/text';
  import { t } from './text';

  const lost = query(() => call('profile_was_lost'), ['settings']);
  const accept = action(() => call('accept_profile_loss'));
</script>

{#if lost.value}
  <Notice tone="warn" title={t('lost')}>
    {t('lost.text')}
    {#snippet actions()}<Button size="small" onclick={() => accept.run()}>{common('close')}</Button>{/snippet}
  </Notice>
  <ErrorNotice error={accept.error} />
{/if}
