<script lang="ts">
  import { Button, Card, Notice, Setting } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { ColdExport } from '$lib/bindings';
  import { formatNim } from '$lib/format';
  import { go } from '$lib/router.svelte';
  import Refusal from '../batches/Refusal.svelte';
  import { nameOf } from '../batches/stage';
  import ExportDialog from './ExportDialog.svelte';
  import Exported from './Exported.svelte';
  import { importSigned } from './importing';
  import { t } from './text';

  const RECENT = 200;
  const batches = query(() => call('batch_list', { limit: RECENT }), ['batches']);
  const waiting = $derived(
    batches.value?.filter(({ kind, counts }) => kind === 'cold' && counts.planned) ?? [],
  );
  let exporting = $state(false);
  let exported = $state.raw<ColdExport>();
  let signed = $state('');
  const act = action((work: () => Promise<unknown>) => (([exported, signed] = [undefined, '']), work()));
</script>

<Refusal error={act.error} />
{#if exported}<Exported {exported} />{/if}
{#if signed}<Notice tone="good">{t('cold.signed', { name: signed })}</Notice>{/if}
<Card title={t('cold.title')} subtitle={t('cold.text')}>
  <Setting title={t('cold.export')} text={t('cold.exportText')}>
    <Button kind={waiting.length ? 'plain' : 'primary'} onclick={() => (exporting = true)}>
      {t('export')}
    </Button>
  </Setting>
  <Setting title={t('cold.sign')} text={t('cold.signText')}>
    <Button onclick={() => act.run(async () => (signed = await call('cold_sign_file')))}>
      {t('signFile')}
    </Button>
  </Setting>
  <Setting title={t('cold.import')} text={t('cold.importText')}>
    <Button kind={waiting.length ? 'primary' : 'plain'} onclick={() => act.run(importSigned)}>
      {t('import')}
    </Button>
  </Setting>
</Card>
{#if waiting.length > 0}
  <Card title={t('waiting')}>
    {#each waiting as batch (batch.batch)}
      <Setting
        title={nameOf(batch)}
        text={t('waiting.text', { count: batch.counts.planned ?? 0, amount: formatNim(batch.totalLuna) })}
      >
        <Button size="small" onclick={() => go('batches', { id: String(batch.batch) })}>{t('open')}</Button>
      </Setting>
    {/each}
  </Card>
{/if}

{#if exporting}
  <ExportDialog
    onclose={(result) => ([exporting, exported, signed, act.error] = [false, result, '', undefined])}
  />
{/if}
