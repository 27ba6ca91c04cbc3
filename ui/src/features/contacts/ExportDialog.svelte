<script lang="ts">
  import Globe from '@lucide/svelte/icons/globe';
  import Table from '@lucide/svelte/icons/table';
  import { Choice, Dialog } from '$kit';
  import type { ContactFormat } from '$lib/bindings';
  import { t } from './text';

  let { save, onclose }: { save: (format: ContactFormat) => void; onclose: () => void } = $props();
</script>

<Dialog title={t('export.title')} {onclose}>
  <div class="stack tight">
    <Choice icon={Table} title={t('export.csv')} text={t('export.csvText')} onclick={() => save('csv')} />
    <Choice icon={Globe} title={t('export.json')} text={t('export.jsonText')} onclick={() => save('json')} />
  </div>
</Dialog>
