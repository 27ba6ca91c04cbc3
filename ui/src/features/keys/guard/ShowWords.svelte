<!-- An account's words, for someone who has just authenticated. -->
<script lang="ts">
  import { Loaded } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { t as common } from '$lib/text';
  import WriteDown from '../../onboarding/guard/WriteDown.svelte';

  const shown = query(() => call('keys_words'));
  let answers = $state<[string, string, string]>(['', '', '']);
  const check = () => call('keys_check_words', { answers });
</script>

<Loaded query={shown}>
  {#snippet children({ words, asked })}
    <WriteDown {words} {asked} {check} label={common('done')} bind:answers />
  {/snippet}
</Loaded>
