// The ways on from a refusal or an unfinished batch, as buttons.

import { call } from '$lib/backend';
import type { Intent, Way } from '$lib/bindings';
import { go } from '$lib/router.svelte';
import { t } from './text';

export const FIRST_TRY: Intent = { repeat: 'never', amend: null };

/** For a way that gives the refused command again: what to give it with. */
export function intentOf(way: Way): Intent | undefined {
  if (way.way === 'amend') return { repeat: 'never', amend: way.batch };
  if (way.way === 'again') return { repeat: 'afterEnd', amend: null };
  if (way.way === 'newRun') return { repeat: 'always', amend: null };
}

/** Whether it can pay someone a second time. */
export const repeats = ({ way }: Way) => way === 'again' || way === 'newRun' || way === 'payRestAgain';

export const labelOf = (way: Way) => t(`way.${way.way}`, 'batch' in way ? { id: String(way.batch) } : {});

/** Takes a way that concerns an earlier batch, and opens that batch. */
export async function follow(way: Way): Promise<void> {
  if (!('batch' in way)) return;
  let id = way.batch;
  if (way.way === 'payRest' || way.way === 'payRestAgain')
    id = await call('pay_the_rest', { id, options: { again: way.way === 'payRestAgain' } });
  else if (way.way === 'payRestPlainly')
    id = await call('pay_the_rest', { id, options: { again: false, elsePay: true } });
  else if (way.way === 'exportRest') id = (await call('cold_export_rest', { id })).batch;
  else if (way.way === 'settle') await call('settle_batch', { id });
  go('batches', way.way === 'stop' || way.way === 'dismiss' ? { id, ask: way.way } : { id });
}
