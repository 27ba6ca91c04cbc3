<script lang="ts">
  import ClipboardPaste from '@lucide/svelte/icons/clipboard-paste';
  import Coins from '@lucide/svelte/icons/coins';
  import Download from '@lucide/svelte/icons/download';
  import FileQuestionMark from '@lucide/svelte/icons/file-question-mark';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import MessageSquareText from '@lucide/svelte/icons/message-square-text';
  import Save from '@lucide/svelte/icons/save';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { Button, Dialog, Empty, ErrorNotice, Menu, Page, Spinner } from '$kit';
  import { action, query, type Action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { DraftState, DraftTerms, ListOptions } from '$lib/bindings';
  import { explain } from '$lib/errors';
  import { t as common } from '$lib/text';
  import { toast } from '$lib/toast.svelte';
  import Checkout from './Checkout.svelte';
  import { amending } from './earlier';
  import MessagesDialog from './MessagesDialog.svelte';
  import { notesOn } from './notes';
  import Notes from './Notes.svelte';
  import PriceDialog from './PriceDialog.svelte';
  import PriceQuestion from './PriceQuestion.svelte';
  import Grid from './reading/Grid.svelte';
  import Question from './reading/Question.svelte';
  import ReadingBar from './reading/ReadingBar.svelte';
  import ReadingDialog from './reading/ReadingDialog.svelte';
  import Rows, { type Tab } from './Rows.svelte';
  import { followSender } from './sender.svelte';
  import type { Sources } from './sources';
  import TermsDialog from './TermsDialog.svelte';
  import { t } from './text';

  interface Props {
    draft: DraftState;
    sources: Sources;
    opening: Action<[() => Promise<unknown>]>;
  }
  let { draft, sources, opening }: Props = $props();
  let dialog = $state<'reading' | 'terms' | 'messages' | 'price' | 'discard'>();
  let checkout = $state<Checkout>();

  const { summary } = $derived(draft);
  const { question, reading, options, memory } = $derived(summary);
  const { opened, revision } = $derived(draft);
  const close = () => (dialog = undefined);
  /** What a dialog has changed shows as it closes, or a quick Pay would be refused as out of date. */
  async function closeAfterChange() {
    draft = (await call('draft_state').catch(() => null)) ?? draft;
    close();
  }
  const work = action((change: () => Promise<unknown>) => ((opening.error = undefined), change()));
  // Ticks in quick succession must all count, so changes to rows wait their turn instead of being dropped.
  let queue = Promise.resolve();
  const change = (step: () => Promise<unknown>) => (queue = queue.then(() => work.run(step)));
  const reread = (options: ListOptions) => change(() => call('reread_draft', { options }));
  const setTerms = (terms: Partial<DraftTerms>) =>
    change(() => call('set_draft_terms', { terms: { ...summary.terms, ...terms } }));
  const discard = () => {
    const shown = { opened };
    return change(() => call('discard_draft', shown).then(close));
  };
  const save = () => change(async () => toast(t('saved', { name: await call('save_draft') })));

  followSender(
    () => summary.terms.sender,
    (sender) => setTerms({ sender }),
  );

  // Errors stand in the way and changed addresses must be seen, so they come forward whenever there are first any.
  const blocked = $derived(summary.errors > 0);
  const alarmed = $derived(Boolean(summary.comparison?.changedAddress));
  let tab = $derived<Tab>((void opened, blocked ? 'problems' : alarmed ? 'changes' : 'rows'));

  // Looking through earlier batches would slow each tick of a long list, so that is done once for it,
  // and again at Pay. Its figures are shown only while they hold.
  const LONG_LIST = 10_000;
  const isLong = $derived(summary.rows > LONG_LIST);
  const occasion = $derived(isLong ? `${opened} ${blocked} ${summary.rows}` : revision);
  const earlier = query(async () => {
    void occasion;
    const asked = untrack(() => ({ opened, revision }));
    return { ...asked, found: await call('draft_earlier_run') };
  });
  const found = $derived(earlier.value?.opened === opened ? earlier.value.found : undefined);
  const difference = $derived(isLong && earlier.value?.revision !== revision ? undefined : found);
  const covered = $derived(found ? found.earlier.paid + found.earlier.onTheirWay + found.paidLater : 0);

  const notes = $derived(
    notesOn(draft, difference, {
      reread,
      setTerms,
      changeMessages: () => (dialog = 'messages'),
      changePrice: () => (dialog = 'price'),
      showChanges: tab === 'changes' ? undefined : () => (tab = 'changes'),
      amend: () => difference && checkout?.payWith(amending(difference)),
      goBack: discard,
    }),
  );

  const menu = $derived([
    ...(summary.rows > 0
      ? [{ label: t('messages.title'), icon: MessageSquareText, run: () => (dialog = 'messages') }]
      : []),
    ...(reading || summary.currency
      ? [{ label: t('price.title'), icon: Coins, run: () => (dialog = 'price') }]
      : []),
    { label: t('menu.choose'), icon: FolderOpen, run: sources.choose },
    { label: t('start.paste'), icon: ClipboardPaste, run: sources.paste },
    ...(summary.errors === 0 ? [{ label: t('menu.save'), icon: Save, run: save }] : []),
    { label: t('start.template'), icon: Download, run: sources.template },
  ]);
</script>

<Page title={summary.name}>
  {#snippet actions()}
    {#if opening.busy || work.busy}<span class="working row muted"><Spinner /></span>{/if}
    {#if summary.rows > 0}
      <Button size="small" icon={SlidersHorizontal} onclick={() => (dialog = 'terms')}>
        {t('terms.open')}
      </Button>
    {/if}
    <Button size="small" icon={X} onclick={() => (summary.hasChanges ? (dialog = 'discard') : discard())}>
      {t('discard')}
    </Button>
    <Menu label={t('menu')} items={menu} />
  {/snippet}

  <div class="body stack">
    {#if reading}<ReadingBar
        {reading}
        {options}
        {memory}
        {reread}
        onchange={() => (dialog = 'reading')}
      />{/if}
    <ErrorNotice title={t('open.kept')} error={opening.error} />
    <ErrorNotice error={work.error} />
    <Notes {notes} />

    {#if summary.rows > 0}
      {#key opened}<Rows {summary} {revision} {covered} {change} {reread} bind:wanted={tab} />{/key}
      <Checkout
        {summary}
        {revision}
        {difference}
        overlaps={Boolean(found)}
        onsender={() => (dialog = 'terms')}
        bind:this={checkout}
      />
    {:else}
      {#if question && reading}
        <Question kind="payments" {question} {reading} {options} {reread} />
      {:else if summary.needsPrice}
        {#key opened}<PriceQuestion {summary} />{/key}
      {:else}
        <Empty
          icon={FileQuestionMark}
          title={t('open.failed')}
          text={summary.refusal ? explain(summary.refusal) : undefined}
        >
          <Button kind="primary" onclick={sources.choose}>{t('menu.choose')}</Button>
        </Empty>
      {/if}
      {#if reading}<Grid kind="payments" {reading} {options} {reread} />{/if}
    {/if}
  </div>
</Page>

{#if dialog === 'reading' && reading}
  <ReadingDialog {reading} {options} onclose={closeAfterChange} />
{:else if dialog === 'terms'}
  <TermsDialog {summary} onclose={closeAfterChange} />
{:else if dialog === 'messages'}
  <MessagesDialog {summary} onclose={closeAfterChange} />
{:else if dialog === 'price'}
  <PriceDialog {summary} onclose={closeAfterChange} />
{:else if dialog === 'discard'}
  <Dialog title={t('discard.title')} onclose={close}>
    <p>{t('discard.text')}</p>
    {#snippet actions()}
      <Button onclick={close}>{common('cancel')}</Button>
      <Button kind="danger" onclick={discard}>{t('discard')}</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  /* Most changes are done before a sign of work could be read. */
  .working {
    animation: late 0s 300ms backwards;
  }
  @keyframes late {
    from {
      visibility: hidden;
    }
  }
  .body {
    flex: 1;
    gap: var(--s3);
    margin-top: calc(-1 * var(--s3));
  }
  @media (max-height: 720px) {
    .body {
      gap: 6px;
    }
  }
</style>
