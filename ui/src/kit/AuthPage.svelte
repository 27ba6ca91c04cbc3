<!-- A guard view that ends by asking who you are. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { action } from '$lib/async.svelte';
  import type { Credential } from '$lib/bindings';
  import { explain } from '$lib/errors';
  import { t } from '$lib/text';
  import ErrorNotice from './ErrorNotice.svelte';
  import GuardActions from './GuardActions.svelte';
  import GuardPage from './GuardPage.svelte';
  import PasswordField from './PasswordField.svelte';

  interface Props {
    title: string;
    subtitle?: string;
    /** Of the button that submits. */
    label: string;
    /** A rejection is shown, and the user can try again. */
    submit: (credential: Credential) => Promise<unknown>;
    disabled?: boolean;
    danger?: boolean;
    back?: () => void;
    children?: Snippet;
  }
  let { title, subtitle, label, submit, disabled, danger, back, children }: Props = $props();

  let password = $state('');
  const attempt = action(async () => {
    try {
      await submit({ password });
    } finally {
      password = '';
    }
  });
  const wrong = $derived(attempt.error?.code === 'wrong_password' ? explain(attempt.error) : undefined);
</script>

<GuardPage {title} {subtitle} {children} onsubmit={() => password && !disabled && attempt.run()}>
  {#snippet footer()}
    {#if !wrong}<ErrorNotice error={attempt.error} />{/if}
    <PasswordField label={t('password')} bind:value={password} error={wrong} autofocus />
    <GuardActions {label} {danger} {back} busy={attempt.busy} disabled={disabled || !password} />
  {/snippet}
</GuardPage>
