<script lang="ts">
  import { Loaded } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { t as common } from '$lib/text';
  import { t } from '../text';
  import ChoosePassword from './ChoosePassword.svelte';
  import WriteDown from './WriteDown.svelte';

  const fresh = query(() => call('fresh_words'));
  let answers = $state<[string, string, string]>(['', '', '']);
  let written = $state(false);

  async function check(): Promise<number[]> {
    const wrong = await call('check_written_words', { answers });
    written = wrong.length === 0;
    return wrong;
  }
</script>

<Loaded query={fresh}>
  {#snippet children({ words, asked })}
    {#if written}
      <ChoosePassword
        steps={3}
        label={t('create.finish')}
        back={() => (written = false)}
        submit={(password) => call('create_wallet', { answers, password })}
      />
    {:else}
      <WriteDown {words} {asked} {check} steps={3} label={common('continue')} bind:answers />
    {/if}
  {/snippet}
</Loaded>
