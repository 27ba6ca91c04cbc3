<!-- A step that ends with a new password. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { ErrorNotice, GuardActions, GuardPage, NewPassword } from '$kit';
  import { action } from '$lib/async.svelte';

  interface Props {
    title: string;
    subtitle: string;
    label: string;
    back?: () => void;
    submit: (password: string) => Promise<unknown>;
    children?: Snippet;
  }
  let { title, subtitle, label, back, submit, children }: Props = $props();

  let password = $state<string | null>(null);
  const finish = action(async () => password !== null && submit(password));
</script>

<GuardPage {title} {subtitle} onsubmit={finish.run}>
  {@render children?.()}
  <NewPassword bind:password autofocus />
  {#snippet footer()}
    <ErrorNotice error={finish.error} />
    <GuardActions {label} {back} busy={finish.busy} disabled={password === null} />
  {/snippet}
</GuardPage>
