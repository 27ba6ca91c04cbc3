<script lang="ts">
  import { Address, Button, Card, ErrorNotice, Notice, TextArea } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { VerifiedMessage } from '$lib/bindings';
  import Quoted from '../hub/Quoted.svelte';
  import { t } from './text';

  let document = $state('');
  let checked = $state('');
  let verified = $state.raw<VerifiedMessage>();
  const verify = action(async () => {
    [verified, checked] = [undefined, document];
    verified = await call('verify_message', { document });
  });
</script>

<Card title={t('verify.title')} subtitle={t('verify.text')}>
  <div class="stack">
    <TextArea
      label={t('signed')}
      hint={t('verify.hint')}
      mono
      rows={5}
      spellcheck={false}
      bind:value={document}
    />
    {#if verified && checked === document}
      <Notice tone="good" title={t('verify.right')}>
        <span class="small"><Address address={verified.signer} /></span>
      </Notice>
      <Quoted message={verified.message} />
    {:else}
      {#if checked === document}<ErrorNotice error={verify.error} />{/if}
      <div class="row end">
        <Button kind="primary" disabled={!document.trim()} busy={verify.busy} onclick={verify.run}>
          {t('verify.submit')}
        </Button>
      </div>
    {/if}
  </div>
</Card>
