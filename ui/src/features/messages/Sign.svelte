<script lang="ts">
  import { Address, Button, Card, CopyButton, ErrorNotice, TextArea } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { wallet } from '$lib/wallet.svelte';
  import { t } from './text';

  let message = $state('');
  let signed = $state.raw<{ signer: string; message: string; document: string }>();
  const signer = $derived(wallet.selected?.address);
  const current = $derived(
    signed?.message === message && signed.signer === signer ? signed.document : undefined,
  );
  const sign = action(async () => {
    if (!signer) return;
    const asked = { signer, message };
    signed = { ...asked, document: await call('sign_message', asked) };
  });
</script>

<Card subtitle={t('sign.text')} title={t('sign.title')}>
  <div class="stack">
    <TextArea label={t('message')} rows={3} bind:value={message} />
    <ErrorNotice error={sign.error} />
    <div class="row between wrap">
      {#if signer}<span class="small"><Address address={signer} /></span>{/if}
      <Button kind="primary" disabled={!message || !!current} busy={sign.busy} onclick={sign.run}>
        {t('sign.submit')}
      </Button>
    </div>
    {#if current}
      <TextArea label={t('signed')} mono readonly rows={9} value={current}>
        {#snippet aside()}<CopyButton worded text={current} label={t('copy')} />{/snippet}
      </TextArea>
    {/if}
  </div>
</Card>
