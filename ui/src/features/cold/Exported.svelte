<script lang="ts">
  import { Notice } from '$kit';
  import type { ColdExport } from '$lib/bindings';
  import { formatNim, formatTime } from '$lib/format';
  import Warnings from '../hub/guard/Warnings.svelte';
  import { t } from './text';

  let { exported }: { exported: ColdExport } = $props();
</script>

<Notice tone="good" title={t('exported', { count: exported.rows, amount: formatNim(exported.totalLuna) })}>
  {#if exported.resumed}{t('exported.earlier', { id: String(exported.batch) })}{/if}
  {t('exported.text', { time: formatTime(exported.expiresAt) })}
</Notice>
<Warnings warnings={exported.warnings} />
