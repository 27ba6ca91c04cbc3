<!-- The words, and then a check of the written copy. -->
<script lang="ts">
  import { ErrorNotice, GuardActions, GuardPage, Loaded, Notice, TextField, Words } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { t as common } from '$lib/text';
  import { t as onboarding } from '../../onboarding/text';

  const shown = query(() => call('keys_words'));
  let checking = $state(false);
  let answers = $state<[string, string, string]>(['', '', '']);
  let wrong = $state<number[]>([]);
  const check = action(async () => (wrong = await call('keys_check_words', { answers })));
</script>

<Loaded query={shown}>
  {#snippet children({ words, asked })}
    {#if checking}
      <GuardPage title={onboarding('check.title')} subtitle={onboarding('check.text')} onsubmit={check.run}>
        {#each asked as position, index (position)}
          <TextField
            mono
            label={onboarding('check.word', { position })}
            error={wrong.includes(position) ? onboarding('check.wrong', { position }) : undefined}
            autofocus={index === 0}
            autocapitalize="off"
            bind:value={answers[index]}
          />
        {/each}
        {#snippet footer()}
          <ErrorNotice error={check.error} />
          <GuardActions
            label={common('done')}
            back={() => ([checking, wrong] = [false, []])}
            busy={check.busy}
            disabled={answers.some((answer) => !answer.trim())}
          />
        {/snippet}
      </GuardPage>
    {:else}
      <GuardPage
        title={onboarding('words.title')}
        subtitle={onboarding('words.text')}
        onsubmit={() => (checking = true)}
      >
        <Words words={words.split(' ')} />
        <Notice tone="warn" title={onboarding('words.warning')}>{onboarding('words.warningText')}</Notice>
        {#snippet footer()}<GuardActions label={onboarding('words.written')} />{/snippet}
      </GuardPage>
    {/if}
  {/snippet}
</Loaded>
