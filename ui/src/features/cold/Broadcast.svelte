<script lang="ts">
  import { Button, Card, TextArea } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { go } from '$lib/router.svelte';
  import Refusal from '../batches/Refusal.svelte';
  import { t } from './text';

  let text = $state('');
  const send = action(async () => go('batches', { id: String(await call('broadcast_raw', { text })) }));
</script>

<Card title={t('broadcast.title')} subtitle={t('broadcast.text')}>
  <div class="stack">
    <TextArea
      label={t('transaction')}
      hint={t('transaction.hint')}
      mono
      rows={6}
      spellcheck={false}
      bind:value={text}
    />
    <Refusal error={send.error} />
    <div class="row end">
      <Button kind="primary" disabled={!text.trim()} busy={send.busy} onclick={send.run}>
        {t('review')}
      </Button>
    </div>
  </div>
</Card>
