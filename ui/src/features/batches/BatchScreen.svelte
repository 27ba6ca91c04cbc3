<script lang="ts">
  import CopyPlus from '@lucide/svelte/icons/copy-plus';
  import Download from '@lucide/svelte/icons/download';
  import Gauge from '@lucide/svelte/icons/gauge';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Printer from '@lucide/svelte/icons/printer';
  import { Button, ErrorNotice, Loaded, Menu, Notice, Page } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { WalletError } from '$lib/bindings';
  import { formatTime } from '$lib/format';
  import { go, type Params } from '$lib/router.svelte';
  import { t as common } from '$lib/text';
  import { toast } from '$lib/toast.svelte';
  import NameDialog from '../accounts/NameDialog.svelte';
  import Advice from './Advice.svelte';
  import Controls from './Controls.svelte';
  import PaceDialog from './PaceDialog.svelte';
  import Rows from './Rows.svelte';
  import { reportWhenShown } from './shown.svelte';
  import { nameOf, tally } from './stage';
  import Summary from './Summary.svelte';
  import { t } from './text';

  /** Of `params`: `hash` is the payment to open at, `ask` a question to begin with, and `resumed` says why it is shown. */
  let { id, params }: { id: number; params: Params } = $props();
  const view = query(() => call('batch_progress', { id }), ['batches', 'connection']);
  const batch = $derived(view.value);
  const isUnderWay = $derived(batch ? tally(batch).stoppable > 0 : false);
  const isList = $derived(batch?.kind === 'list');
  const isSignedHere = $derived(batch?.kind !== 'cold');
  reportWhenShown(() => batch);

  let dialog = $state<'rename' | 'pace'>();
  let trouble = $state.raw<WalletError>();
  const save = action(async (command: 'save_receipt' | 'save_printable_receipt') =>
    toast(t('receipt.saved', { name: await call(command, { id }) })),
  );
  const items = $derived([
    ...(isUnderWay && isSignedHere
      ? [{ label: t('pace.title'), icon: Gauge, run: () => (dialog = 'pace') }]
      : []),
    { label: t('rename'), icon: Pencil, run: () => (dialog = 'rename') },
    { label: t('receipt.print'), icon: Printer, run: () => save.run('save_printable_receipt') },
    ...(isUnderWay ? [{ label: t('receipt'), icon: Download, run: () => save.run('save_receipt') }] : []),
    ...(isList && !isUnderWay
      ? [{ label: t('again'), icon: CopyPlus, run: () => go('pay', { batch: id }) }]
      : []),
  ]);
</script>

<Page
  title={batch ? nameOf(batch) : t('title')}
  subtitle={batch && t('about', { id: String(id), time: formatTime(batch.approvedAt) })}
  back={() => go('batches')}
>
  {#snippet actions()}
    {#if batch}<div class="row">
        <Controls {batch} stopping={params.ask === 'stop'} onerror={(error) => (trouble = error)} />
        {#if !isUnderWay}
          <Button icon={Download} busy={save.busy} onclick={() => save.run('save_receipt')}>
            {t('receipt')}
          </Button>
        {/if}
        <Menu label={t('more')} {items} />
      </div>
    {/if}
  {/snippet}
  <ErrorNotice error={trouble ?? save.error} />
  <Loaded query={view}>
    {#snippet children(batch)}
      {#if params.resumed}<Notice>{t('resumed', { time: formatTime(batch.approvedAt) })}</Notice>{/if}
      <Summary {batch} />
      <Advice {batch} dismissing={params.ask === 'dismiss'} />
      <Rows {batch} hash={params.hash} />
    {/snippet}
  </Loaded>
</Page>

{#if batch && dialog === 'pace'}
  <PaceDialog {batch} onclose={() => (dialog = undefined)} />
{:else if batch && dialog === 'rename'}
  <NameDialog
    naming={{
      title: t('rename.title', { id: String(id) }),
      text: t('rename.text'),
      verb: common('save'),
      name: nameOf(batch),
      save: (title) => call('rename_batch', { id, title }),
    }}
    onclose={() => (dialog = undefined)}
  />
{/if}
