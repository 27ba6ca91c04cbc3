<!-- Shows nothing while there is no error. -->
<script lang="ts">
  import type { WalletError } from '$lib/bindings';
  import { t } from '$lib/text';
  import Button from './Button.svelte';
  import Explanation from './Explanation.svelte';
  import Notice from './Notice.svelte';

  let { error, title, retry }: { error: WalletError | undefined; title?: string; retry?: () => void } =
    $props();
</script>

{#snippet again()}
  <Button size="small" onclick={() => retry?.()}>{t('retry')}</Button>
{/snippet}

{#if error}
  <Notice tone="bad" {title} actions={retry && again}><Explanation of={error} /></Notice>
{/if}
