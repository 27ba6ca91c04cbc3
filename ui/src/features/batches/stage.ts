// What a batch's counts mean to its owner.

import type { Batch, BatchProgress, PaymentState } from '$lib/bindings';
import { stepTitle } from '../staking/words';
import { t } from './text';

export const STATES: PaymentState[] = [
  'planned',
  'signed',
  'sent',
  'included',
  'final',
  'failed',
  'expired',
  'unknown',
  'cancelled',
];

export function tally({ counts }: BatchProgress) {
  const of = (...states: PaymentState[]) => states.reduce((sum, state) => sum + (counts[state] ?? 0), 0);
  return {
    total: of(...STATES),
    paid: of('included', 'final'),
    sent: of('sent'),
    stoppable: of('planned', 'signed'),
    unpaid: of('failed', 'expired', 'cancelled'),
    unknown: of('unknown'),
  };
}

const TONES = {
  paying: 'info',
  elsewhere: 'info',
  checking: 'info',
  finalising: 'good',
  final: 'good',
  unpaid: 'neutral',
  offline: 'warn',
  shortOfFunds: 'warn',
  undecided: 'warn',
  needsApproval: 'warn',
  unsigned: 'info',
  paused: 'warn',
  partial: 'warn',
} as const;

/** The batch's activity, with its end told apart by how much was paid. */
export function stage(batch: BatchProgress) {
  const { paid, total } = tally(batch);
  const { activity } = batch;
  let name: keyof typeof TONES = activity === 'finished' ? 'final' : activity;
  if ((name === 'final' || name === 'finalising') && paid < total) name = paid > 0 ? 'partial' : 'unpaid';
  if (name === 'needsApproval' && batch.kind === 'cold') name = 'unsigned';
  return { name, tone: TONES[name], label: t(`stage.${name}`) };
}

export const nameOf = (batch: Batch) =>
  (batch.kind === 'staking' ? stepTitle(batch.name) : batch.name) || t(`kind.${batch.kind}`);
