<!-- On the screen of a batch whose key is elsewhere: how its open rows get paid. -->
<script lang="ts">
  import { Button, Notice } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { ColdExport } from '$lib/bindings';
  import Refusal from '../batches/Refusal.svelte';
  import Exported from './Exported.svelte';
  import { importSigned } from './importing';
  import { t } from './text';

  let { id, exported = $bindable() }: { id: number; exported: ColdExport | undefined } = $props();
  const act = action((work: () => Promise<unknown>) => work());
  const exportRest = () => act.run(async () => (exported = await call('cold_export_rest', { id })));
</script>

<Refusal error={act.error} />
{#if exported}<Exported {exported} />{/if}
<Notice title={t('waiting')}>
  {t('advice.unsigned')}
  {#snippet actions()}
    <Button onclick={exportRest}>{t('advice.again')}</Button>
    <Button kind="primary" busy={act.busy} onclick={() => act.run(importSigned)}>{t('import')}</Button>
  {/snippet}
</Notice>
