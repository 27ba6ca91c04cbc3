import { call } from '$lib/backend';
import { go } from '$lib/router.svelte';
import { toast } from '$lib/toast.svelte';
import { t } from './text';

/** Asks for a signed file, and opens the batch that it pays. */
export async function importSigned(): Promise<void> {
  const { batch, repeated, lateRows } = await call('cold_import');
  if (repeated) toast(t('import.repeated'));
  if (lateRows > 0) toast(t('import.late', { count: lateRows }));
  go('batches', { id: String(batch) });
}
