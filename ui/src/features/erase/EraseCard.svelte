<script lang="ts">
  import { Button, Card, ErrorNotice, Setting } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { t } from './text';

  const begin = action(() => call('begin_erase'));
</script>

<Card>
  <ErrorNotice error={begin.error} />
  <Setting title={t('title')} text={t('text')}>
    <Button aria-disabled={begin.busy} onclick={() => begin.run()}>{t('action')}</Button>
  </Setting>
</Card>
