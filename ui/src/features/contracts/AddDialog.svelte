<script lang="ts">
  import { AddressField, Button, Dialog, ErrorNotice } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { t as common } from '$lib/text';
  import { t } from './text';

  let { onclose }: { onclose: () => void } = $props();
  let address = $state<string | null>(null);
  const add = action(async () => {
    if (!address) return;
    await call('add_contract', { address });
    onclose();
  });
</script>

<Dialog wide title={t('add.title')} {onclose} onsubmit={add.run}>
  <AddressField label={t('add.address')} hint={t('add.hint')} autofocus bind:address />
  <ErrorNotice error={add.error} />
  {#snippet actions()}
    <Button onclick={onclose}>{common('cancel')}</Button>
    <Button kind="primary" type="submit" disabled={!address} busy={add.busy}>{t('add.submit')}</Button>
  {/snippet}
</Dialog>
