<!-- The draft lives in Rust, so it is still here after a look at another screen. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { ErrorNotice, Loading, Page } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { version } from '$lib/changes.svelte';
  import type { Params } from '$lib/router.svelte';
  import { toast } from '$lib/toast.svelte';
  import { wallet } from '$lib/wallet.svelte';
  import PasteDialog from './PasteDialog.svelte';
  import Review from './Review.svelte';
  import type { Sources } from './sources';
  import Start from './Start.svelte';
  import { t } from './text';

  let { params }: { params: Params } = $props();
  let pasting = $state(false);

  // How long identical rows take is known only from the chain.
  const online = $derived(wallet.connection === 'online');
  const draft = query(() => (void online, call('draft_state')), ['draft']);
  const opening = action(async (open: () => Promise<unknown>) => {
    await open();
    draft.reload();
  });
  const sender = () => draft.value?.summary.terms.sender ?? wallet.selected?.address ?? null;
  const paste = (text: string) => call('paste_list', { text, sender: sender() });

  const sources: Sources = {
    choose: () => opening.run(() => call('choose_list', { sender: sender() })),
    paste: () => ([pasting, opening.error] = [true, undefined]),
    reuse: (id) => opening.run(() => call('reuse_batch', { id })),
    template: () => opening.run(async () => toast(t('saved', { name: await call('save_list_template') }))),
  };

  const dropped = $derived(version('dropped'));
  const batch = $derived(params.batch);
  $effect(() => {
    void dropped;
    const id = Number(batch);
    untrack(() => {
      // Coming back to this address must not replace the draft a second time.
      if (id) location.replace('#/pay');
      void (id ? sources.reuse(id) : opening.run(() => call('open_dropped_list', { sender: sender() })));
    });
  });

  function pasteAnywhere(event: ClipboardEvent) {
    const text = event.clipboardData?.getData('text/plain');
    if ((draft.value === null || draft.error) && !pasting && text?.trim())
      void opening.run(() => paste(text));
  }
</script>

<svelte:document onpaste={pasteAnywhere} />

{#if draft.value}
  <Review draft={draft.value} {sources} {opening} />
{:else}
  <Page title={t('title')} subtitle={t('subtitle')}>
    <ErrorNotice error={draft.error} retry={draft.reload} />
    <ErrorNotice title={t('open.failed')} error={opening.error} />
    {#if draft.value === null || draft.error}<Start {sources} busy={opening.busy} />{:else}<Loading />{/if}
  </Page>
{/if}

{#if pasting}<PasteDialog {paste} onclose={() => (pasting = false)} />{/if}
