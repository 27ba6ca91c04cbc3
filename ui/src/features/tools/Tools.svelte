<script lang="ts">
  import { Page, Tabs } from '$kit';
  import { go, type Params } from '$lib/router.svelte';
  import Broadcast from './Broadcast.svelte';
  import Cold from './Cold.svelte';
  import Sign from './Sign.svelte';
  import Verify from './Verify.svelte';
  import { t } from './text';

  const TOOLS = { sign: Sign, verify: Verify, cold: Cold, broadcast: Broadcast };
  const names = Object.keys(TOOLS) as (keyof typeof TOOLS)[];

  let { params }: { params: Params } = $props();
  const name = $derived(names.find((name) => name === params.tool) ?? 'sign');
  const Tool = $derived(TOOLS[name]);
</script>

<Page title={t('title')} layout="narrow">
  <Tabs
    label={t('title')}
    value={name}
    options={names.map((value) => ({ value, label: t(`tab.${value}`) }))}
    onchange={(tool) => go('tools', { tool })}
  />
  <Tool />
</Page>
