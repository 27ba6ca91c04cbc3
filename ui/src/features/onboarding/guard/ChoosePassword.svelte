<!-- The last step of making a wallet. -->
<script lang="ts">
  import { ErrorNotice, GuardActions, GuardPage, NewPassword, Notice } from '$kit';
  import { action } from '$lib/async.svelte';
  import { t } from '../text';

  interface Props {
    steps: number;
    label: string;
    back: () => void;
    submit: (password: string) => Promise<unknown>;
  }
  let { steps, label, back, submit }: Props = $props();

  let password = $state<string | null>(null);
  const finish = action(async () => password !== null && submit(password));
</script>

<GuardPage
  title={t('password.title')}
  subtitle="{t('step', { step: steps, steps })} {t('password.text')}"
  onsubmit={finish.run}
>
  <NewPassword bind:password autofocus />
  <Notice>{t('password.note')}</Notice>
  {#snippet footer()}
    <ErrorNotice error={finish.error} />
    <GuardActions {label} {back} busy={finish.busy} disabled={password === null} />
  {/snippet}
</GuardPage>
