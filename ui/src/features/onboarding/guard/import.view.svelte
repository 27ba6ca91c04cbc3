<script lang="ts">
  import { GuardActions, GuardPage, TextArea } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { explain } from '$lib/errors';
  import { t as common } from '$lib/text';
  import { t } from '../text';
  import ChoosePassword from './ChoosePassword.svelte';

  let words = $state('');
  let read = $state(false);
  const count = $derived(words.match(/\p{L}+/gu)?.length ?? 0);

  const check = action(async () => {
    await call('read_words', { words });
    read = true;
  });
</script>

{#if read}
  <ChoosePassword
    steps={2}
    label={t('import.finish')}
    back={() => (read = false)}
    submit={(password) => call('import_words', { words, password })}
  />
{:else}
  <GuardPage
    title={t('import.title')}
    subtitle="{t('step', { step: 1, steps: 2 })} {t('import.text')}"
    onsubmit={check.run}
  >
    <TextArea
      mono
      autofocus
      rows={8}
      label={t('import.words')}
      hint={t('import.hint')}
      error={check.error && explain(check.error)}
      bind:value={words}
    >
      {#snippet aside()}{t('import.count', { count })}{/snippet}
    </TextArea>
    {#snippet footer()}<GuardActions
        label={common('continue')}
        busy={check.busy}
        disabled={count === 0}
      />{/snippet}
  </GuardPage>
{/if}
