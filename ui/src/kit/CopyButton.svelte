<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import { t } from '$lib/text';
  import { toast } from '$lib/toast.svelte';
  import Button from './Button.svelte';

  /** With `worded` the label is written out; otherwise the button is an icon. */
  let { text, label, worded }: { text: string; label: string; worded?: boolean } = $props();

  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      toast(t('copy.done'));
    } catch {
      toast(t('copy.failed'), 'bad');
    }
  }
</script>

{#if worded}
  <Button icon={Copy} onclick={copy}>{label}</Button>
{:else}
  <Button kind="quiet" size="small" icon={Copy} {label} onclick={copy} />
{/if}
