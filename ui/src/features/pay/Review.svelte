<script lang="ts">
  import ClipboardPaste from '@lucide/svelte/icons/clipboard-paste';
  import Download from '@lucide/svelte/icons/download';
  import FileQuestionMark from '@lucide/svelte/icons/file-question-mark';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Save from '@lucide/svelte/icons/save';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import X from '@lucide/svelte/icons/x';
  import { Button, Dialog, Empty, ErrorNotice, Menu, Notice, Page, Spinner } from '$kit';
  import { action, type Action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { DraftState, ListOptions } from '$lib/bindings';
  import { t as common } from '$lib/text';
  import { toast } from '$lib/toast.svelte';
  import Checkout from './Checkout.svelte';
  import Question from './Question.svelte';
  import ReadingBar from './ReadingBar.svelte';
  import ReadingDialog from './ReadingDialog.svelte';
  import Rows from './Rows.svelte';
  import type { Sources } from './sources';
  import TermsDialog from './TermsDialog.svelte';
  import { t } from './text';

  interface Props {
    draft: DraftState;
    sources: Sources;
    opening: Action<[() => Promise<unknown>]>;
  }
  let { draft, sources, opening }: Props = $props();
  let dialog = $state<'reading' | 'terms' | 'discard'>();

  const { summary } = $derived(draft);
  const { question } = $derived(summary);
  const close = () => (dialog = undefined);
  const work = action((change: () => Promise<unknown>) => ((opening.error = undefined), change()));
  // Ticks in quick succession must all count, so changes to rows wait their turn instead of being dropped.
  let queue = Promise.resolve();
  const change = (step: () => Promise<unknown>) => (queue = queue.then(() => work.run(step)));
  const reread = (options: ListOptions) => change(() => call('reread_draft', { options }));
  const discard = () => {
    const { opened } = draft;
    return change(() => call('discard_draft', { opened }).then(close));
  };
  const save = () => change(async () => toast(t('saved', { name: await call('save_draft') })));

  const menu = $derived([
    { label: t('menu.choose'), icon: FolderOpen, run: sources.choose },
    { label: t('start.paste'), icon: ClipboardPaste, run: sources.paste },
    ...(summary.errors === 0 ? [{ label: t('menu.save'), icon: Save, run: save }] : []),
    { label: t('start.template'), icon: Download, run: sources.template },
  ]);
</script>

<Page layout="fill" title={summary.name}>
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
    {#if summary.reading}<ReadingBar reading={summary.reading} onchange={() => (dialog = 'reading')} />{/if}
    <ErrorNotice title={t('open.kept')} error={opening.error} />
    <ErrorNotice error={work.error} />
    {#if draft.displaced !== null}
      <Notice>
        {t('displaced', { name: draft.displaced })}
        {#snippet actions()}<Button size="small" onclick={discard}>{t('displaced.back')}</Button>{/snippet}
      </Notice>
    {/if}

    {#if summary.rows > 0}
      {#if question?.kind === 'round'}
        <Notice tone="warn">
          {t('round.text', { count: question.rounding.rows, difference: question.rounding.difference })}
          {#snippet actions()}
            <Button size="small" busy={work.busy} onclick={() => reread({ ...summary.options, round: true })}>
              {t('round')}
            </Button>
          {/snippet}
        </Notice>
      {/if}
      {#key draft.opened}<Rows {summary} revision={draft.revision} {change} />{/key}
      <Checkout {summary} revision={draft.revision} onsender={() => (dialog = 'terms')} />
    {:else if question}
      <Question {question} {summary} {reread} />
    {:else}
      <Empty icon={FileQuestionMark} title={t('open.failed')} text={summary.refusal ?? undefined}>
        <Button kind="primary" onclick={sources.choose}>{t('menu.choose')}</Button>
      </Empty>
    {/if}
  </div>
</Page>

{#if dialog === 'reading' && summary.reading}
  <ReadingDialog reading={summary.reading} options={summary.options} onclose={close} />
{:else if dialog === 'terms'}
  <TermsDialog {summary} onclose={close} />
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
</style>
