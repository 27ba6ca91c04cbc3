<!-- Chooses the layout of another program, and says what such a file cannot promise. -->
<script lang="ts">
  import { Button, Dialog, Notice, Select } from '$kit';
  import type { ExportFormat } from '$lib/bindings';
  import { t as common } from '$lib/text';
  import { t } from './text';

  let { onsave, onclose }: { onsave: (format: ExportFormat) => void; onclose: () => void } = $props();
  const LAYOUTS = ['generic', 'blockpit', 'koinly', 'cointracking'] as const;
  let format = $state<ExportFormat>('generic');
</script>

<Dialog title={t('layouts.title')} {onclose} onsubmit={() => (onsave(format), onclose())}>
  <Select
    label={t('layouts.label')}
    hint={t('layouts.hint')}
    options={LAYOUTS.map((value) => ({ value, label: t(`layout.${value}`) }))}
    bind:value={format}
  />
  <Notice tone="warn">{t('layouts.limits')}</Notice>
  {#snippet actions()}
    <Button onclick={onclose}>{common('cancel')}</Button>
    <Button kind="primary" type="submit">{t('layouts.save')}</Button>
  {/snippet}
</Dialog>
