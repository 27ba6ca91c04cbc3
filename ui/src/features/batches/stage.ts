// What a batch's counts mean to its owner.

import type { Batch, BatchProgress, Counts, PaymentState } from '$lib/bindings';
import { shortAddress } from '$lib/format';
import { periodTitle } from '../pool/words';
import { labelOf } from '../staking/words';
import { t } from './text';

function count(counts: Counts) {
  const of = (...states: PaymentState[]) => states.reduce((sum, state) => sum + (counts[state] ?? 0), 0);
  return {
    total: Object.values(counts).reduce((sum, rows) => sum + rows, 0),
    paid: of('included', 'final'),
    sent: of('sent'),
    stoppable: of('planned', 'signed'),
    unpaid: of('failed', 'expired', 'cancelled'),
    unknown: of('unknown'),
  };
}

/** `total` counts the approved rows, and `due` the skipped ones that are owed too. */
export function tally(batch: Batch) {
  const counted = count(batch.counts);
  return { ...counted, due: counted.total + batch.skippedOwedRows };
}

/** Whether every row that its list asks for is in a block, or certainly unpaid. */
export function hasEnded({ listed }: BatchProgress): boolean {
  const { total, paid, unpaid } = count(listed);
  return paid + unpaid === total;
}

const TONES = {
  paying: 'info',
  elsewhere: 'info',
  checking: 'info',
  finalising: 'good',
  final: 'good',
  unpaid: 'warn',
  offline: 'warn',
  shortOfFunds: 'warn',
  undecided: 'warn',
  needsApproval: 'warn',
  unsigned: 'info',
  paused: 'warn',
  partial: 'warn',
  dismissed: 'neutral',
  corrected: 'neutral',
} as const;

/** The batch's activity, with its end told apart by how much was paid. */
export function stage(batch: BatchProgress) {
  const { paid, total, unknown } = count(batch.listed);
  const { activity } = batch;
  let name: keyof typeof TONES = activity === 'finished' ? 'final' : activity;
  if (name === 'finalising' && unknown > 0) name = 'undecided';
  if (name === 'final' || name === 'finalising') {
    if (batch.amendedBy !== null && batch.owedRows === 0) name = 'corrected';
    else if (batch.dismissed && (paid < total || batch.skippedRows > 0)) name = 'dismissed';
    else if (paid < total || batch.owedRows > 0) name = paid > 0 ? 'partial' : 'unpaid';
  }
  if (name === 'needsApproval' && batch.kind === 'cold') name = 'unsigned';
  return { name, tone: TONES[name], label: t(`stage.${name}`) };
}

/** It moves the user's own funds, so nobody is owed it. */
export const isStep = ({ kind }: Batch) => kind === 'staking' || kind === 'contract';

/** The user's name for it, or that of its list, or whom it pays. */
export function nameOf(batch: Batch): string {
  const { title, name, kind, firstRow } = batch;
  const { total } = count(batch.counts);
  if (title) return title;
  if (kind === 'staking') return labelOf(name, batch.step) || t('kind.staking');
  if (kind === 'pool') return periodTitle(name);
  if (kind === 'contract') return t('kind.contract');
  if (kind === 'cashlink' && firstRow?.claims) return t(name ? 'name.takenBack' : 'name.claimed', { name });
  if (kind === 'cashlink' && !name)
    return t(firstRow?.label ? 'name.linksFor' : 'name.links', { count: total, name: firstRow?.label ?? '' });
  if (firstRow && total === 1 && (kind === 'send' || !name))
    return t('name.payment', { name: name || shortAddress(firstRow.address) });
  return name || t(`kind.${kind}`);
}
