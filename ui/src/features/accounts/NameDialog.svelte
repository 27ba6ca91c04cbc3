<!-- Asks for a name, and with `address` for an address too. -->
<script lang="ts" module>
  export interface Naming {
    title: string;
    text?: string;
    /** Of the button that submits. */
    verb: string;
    name?: string;
    /** Set it to ask for an address: to `null`, or to the one to start from. */
    address?: string | null;
    nameRequired?: boolean;
    save: (name: string, address: string) => Promise<unknown>;
  }
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import { AddressField, Button, Dialog, ErrorNotice, TextField } from '$kit';
  import { action } from '$lib/async.svelte';
  import { t as common } from '$lib/text';
  import { t } from './text';

  let { naming, onclose }: { naming: Naming; onclose: () => void } = $props();
  let name = $state(untrack(() => naming.name ?? ''));
  let address = $state(untrack(() => naming.address ?? null));
  const asksAddress = $derived(naming.address !== undefined);
  const ready = $derived((!asksAddress || address !== null) && (!naming.nameRequired || name.trim() !== ''));
  const save = action(async () => {
    await naming.save(name, address ?? '');
    onclose();
  });
</script>

<Dialog title={naming.title} wide={asksAddress} {onclose} onsubmit={() => ready && save.run()}>
  {#if naming.text}<p class="muted">{naming.text}</p>{/if}
  <TextField label={t('name')} bind:value={name} maxlength={64} autofocus />
  {#if asksAddress}<AddressField label={t('address')} bind:address />{/if}
  <ErrorNotice error={save.error} />
  {#snippet actions()}
    <Button onclick={onclose}>{common('cancel')}</Button>
    <Button kind="primary" type="submit" busy={save.busy} disabled={!ready}>{naming.verb}</Button>
  {/snippet}
</Dialog>
