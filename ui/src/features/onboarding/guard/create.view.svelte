<script lang="ts">
  import { ErrorNotice, GuardActions, GuardPage, Loaded, Notice, TextField, Words } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { t as common } from '$lib/text';
  import { t } from '../text';
  import ChoosePassword from './ChoosePassword.svelte';

  const fresh = query(() => call('fresh_words'));
  let step = $state(1);
  let answers = $state(['', '', '']);
  let wrong = $state<number[]>([]);

  const check = action(async () => {
    wrong = await call('check_written_words', { answers });
    if (wrong.length === 0) step = 3;
  });
  const subtitle = (text: string) => `${t('step', { step, steps: 3 })} ${text}`;
</script>

<Loaded query={fresh}>
  {#snippet children({ words, asked })}
    {#if step === 1}
      <GuardPage
        title={t('words.title')}
        subtitle={subtitle(t('words.text'))}
        onsubmit={() => ([step, wrong] = [2, []])}
      >
        <Words words={words.split(' ')} />
        <Notice tone="warn" title={t('words.warning')}>{t('words.warningText')}</Notice>
        {#snippet footer()}<GuardActions label={t('words.written')} />{/snippet}
      </GuardPage>
    {:else if step === 2}
      <GuardPage title={t('check.title')} subtitle={subtitle(t('check.text'))} onsubmit={check.run}>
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
          <ErrorNotice error={check.error} />
          <GuardActions
            label={common('continue')}
            back={() => (step = 1)}
            disabled={answers.some((answer) => !answer.trim())}
          />
        {/snippet}
      </GuardPage>
    {:else}
      <ChoosePassword
        steps={3}
        label={t('create.finish')}
        back={() => (step = 1)}
        submit={(password) => call('create_wallet', { answers, password })}
      />
    {/if}
  {/snippet}
</Loaded>
