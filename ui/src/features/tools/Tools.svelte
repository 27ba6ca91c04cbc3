<script lang="ts">
  import { Page, Tabs } from '$kit';
  import { parts } from '$lib/feature';
  import { go, type Params } from '$lib/router.svelte';
  import { t } from './text';

  let { params }: { params: Params } = $props();
  const tools = parts('tools');
  const shown = $derived(tools.find(({ id }) => id === params.tool) ?? tools[0]);
</script>

<Page title={t('title')}>
  {#if shown}
    <Tabs
      label={t('title')}
      value={shown.id}
      options={tools.map(({ id, title }) => ({ value: id, label: title() }))}
      onchange={(tool) => go('tools', { tool })}
    />
    <shown.component />
  {/if}
</Page>
