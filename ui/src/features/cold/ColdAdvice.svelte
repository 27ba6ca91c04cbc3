<!-- On the screen of a batch whose key is elsewhere: how its open rows get paid. -->
<script lang="ts">
  import { Button, ErrorNotice, Notice } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { ColdExport } from '$lib/bindings';
  import Exported from './Exported.svelte';
  import { importSigned } from './importing';
  import { t } from './text';

  let { id, unsigned, unpaid }: { id: number; unsigned: number; unpaid: number } = $props();
  let exported = $state.raw<ColdExport>();
  const act = action((work: () => Promise<unknown>) => work());
  const exportRest = () => act.run(async () => (exported = await call('cold_export_rest', { id })));
</script>

<ErrorNotice error={act.error} />
{#if unsigned > 0}
  {#if exported}<Exported {exported} />{/if}
  <Notice title={t('waiting')}>
    {t('advice.unsigned')}
    {#snippet actions()}
      <Button onclick={exportRest}>{t('advice.again')}</Button>
      <Button kind="primary" busy={act.busy} onclick={() => act.run(importSigned)}>{t('import')}</Button>
    {/snippet}
  </Notice>
{:else}
  <Notice tone="warn" title={t('advice.unpaid', { count: unpaid })}>
    {t('advice.unpaidText')}
    {#snippet actions()}
      <Button kind="primary" busy={act.busy} onclick={exportRest}>{t('advice.rest')}</Button>
    {/snippet}
  </Notice>
{/if}
