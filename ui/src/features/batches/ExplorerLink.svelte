<!-- Opens a transaction in a block explorer. The practice network has none. -->
<script lang="ts">
  import ExternalLink from '@lucide/svelte/icons/external-link';
  import { Button } from '$kit';
  import { call, toFailure } from '$lib/backend';
  import { explain } from '$lib/errors';
  import { shell } from '$lib/shell.svelte';
  import { toast } from '$lib/toast.svelte';
  import { t } from './text';

  let { hash }: { hash: string } = $props();
  const open = () =>
    call('open_in_explorer', { hash }).catch((cause) => toast(explain(toFailure(cause)), 'bad'));
</script>

{#if shell().network !== 'practice'}
  <Button kind="quiet" size="small" icon={ExternalLink} label={t('explorer')} onclick={open} />
{/if}
