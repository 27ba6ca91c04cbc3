// How the history's rows are asked for and worded.

import type { Batch, HistoryEntry, HistoryQuery, PaymentState, Seek } from '$lib/bindings';
import { labelOf } from '../staking/words';
import { t } from './text';

export const NEWEST: Seek = { toward: 'older', from: null };
export const OLDEST: Seek = { toward: 'newer', from: null };
/** All that a row shows can change with one of these. */
export const TOPICS = ['history', 'batches', 'contacts', 'accounts'];

export const everything = (address: string | null = null): HistoryQuery => ({
  address,
  direction: null,
  since: null,
  until: null,
  minLuna: null,
  maxLuna: null,
  search: '',
});

/** Somebody else has paid it out of a contract of theirs, as Nimiq Pay does. To the user it is a payment. */
export const isThroughContract = ({ direction, payer, counterparty }: HistoryEntry) =>
  direction === 'in' && payer === counterparty;

export const kindOf = (entry: HistoryEntry) => (isThroughContract(entry) ? 'payment' : entry.kind);

/** The counterparty's name, or what kind of transaction it is. Never the message, which strangers write. */
export function titleOf(entry: HistoryEntry) {
  const kind = kindOf(entry);
  return entry.name || labelOf(entry.label, entry.step) || (kind === 'payment' ? '' : t(`kind.${kind}`));
}

/** The line under the title. A staking step is neither sent nor received to its owner. */
export const sortOf = ({ kind, label, direction }: HistoryEntry) =>
  kind === 'staking' && label ? t('kind.staking') : t(`flow.${direction}`);

export const signedLuna = ({ direction, luna }: HistoryEntry) => (direction === 'out' ? -luna : luna);

/** A batch is as far as its slowest row. */
export function stateOf({ counts }: Batch) {
  const any = (...states: PaymentState[]) => states.some((state) => counts[state]);
  if (any('planned', 'signed', 'sent', 'unknown')) return 'pending';
  return any('included') ? 'included' : any('final') ? 'final' : 'failed';
}
