<!-- The words, and then a check of the written copy. `check` gives the positions that are wrong. -->
<script lang="ts">
  import { ErrorNotice, GuardActions, GuardPage, Notice, TextField, Words } from '$kit';
  import { action } from '$lib/async.svelte';
  import { t } from '../text';

  interface Props {
    words: string;
    asked: number[];
    answers: [string, string, string];
    check: () => Promise<number[]>;
    /** Of the last button. */
    label: string;
    /** How many steps there are, if these two are the first of more. */
    steps?: number;
  }

  let { words, asked, answers = $bindable(), check, label, steps }: Props = $props();
  let checking = $state(false);
  let wrong = $state<number[]>([]);
  const submit = action(async () => (wrong = await check()));
  const subtitle = (step: number, text: string) => (steps ? `${t('step', { step, steps })} ${text}` : text);
</script>

{#if checking}
  <GuardPage title={t('check.title')} subtitle={subtitle(2, t('check.text'))} onsubmit={submit.run}>
    {#each asked as position, index (position)}
      <TextField
        mono
        label={t('check.word', { position })}
        error={wrong.includes(position) ? t('check.wrong', { position }) : undefined}
        autofocus={index === 0}
        autocapitalize="off"
        bind:value={answers[index]}
      />
    {/each}
    {#snippet footer()}
      <ErrorNotice error={submit.error} />
      <GuardActions
        {label}
        back={() => ([checking, wrong] = [false, []])}
        busy={submit.busy}
        disabled={answers.some((answer) => !answer.trim())}
      />
    {/snippet}
  </GuardPage>
{:else}
  <GuardPage
    title={t('words.title')}
    subtitle={subtitle(1, t('words.text'))}
    onsubmit={() => (checking = true)}
  >
    <Words words={words.split(' ')} />
    <Notice tone="warn" title={t('words.warning', { count: words.split(' ').length })}>
      {t('words.warningText')}
    </Notice>
    {#snippet footer()}<GuardActions label={t('words.written')} />{/snippet}
  </GuardPage>
{/if}
