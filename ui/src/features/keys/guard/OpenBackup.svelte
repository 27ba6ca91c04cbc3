<!-- Chooses a backup file, and asks for what opens it. -->
<script lang="ts">
  import Archive from '@lucide/svelte/icons/archive';
  import { AuthPage, ErrorNotice, GuardActions, GuardPage, Notice } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { ChosenBackup, Credential } from '$lib/bindings';
  import { t } from '../text';

  interface Props {
    title: string;
    /** What will happen. */
    note: string;
    back?: () => void;
    submit: (credential: Credential) => Promise<unknown>;
  }
  let { title, note, back, submit }: Props = $props();

  let chosen = $state.raw<ChosenBackup>();
  const choose = action(async () => (chosen = await call('choose_backup')));
</script>

{#if chosen}
  <AuthPage
    {title}
    subtitle={t('restore.password')}
    label={t('restore.finish')}
    only={chosen.slots}
    back={() => (chosen = undefined)}
    {submit}
  >
    <Notice icon={Archive} title={chosen.name}>{note}</Notice>
  </AuthPage>
{:else}
  <GuardPage {title} subtitle={t('restore.text')} onsubmit={choose.run}>
    <Notice>{note}</Notice>
    {#snippet footer()}
      <ErrorNotice error={choose.error} />
      <GuardActions label={t('restore.choose')} {back} busy={choose.busy} />
    {/snippet}
  </GuardPage>
{/if}
