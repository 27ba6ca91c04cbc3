<!-- On the welcome screen of the start that has finished an erasure. -->
<script lang="ts">
  import { Notice } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { t } from './text';

  const erased = query(() => call('just_erased'));
</script>

{#if erased.value}
  {@const { kept, folder, keyringEntriesLeft } = erased.value}
  <Notice tone={keyringEntriesLeft ? 'warn' : 'good'} title={t('done')}>
    {#if kept.length > 0}{t('done.kept', { count: kept.length, folder })}{/if}
    {#if keyringEntriesLeft}{t('done.keyring')}{/if}
  </Notice>
{/if}
