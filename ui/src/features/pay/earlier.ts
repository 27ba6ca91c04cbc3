// How a list stands to the earlier batch that has some of its rows.

import type { DraftDifference, Intent } from '$lib/bindings';
import { t } from './text';

export function standing({ earlier, paidLater }: DraftDifference): string {
  const parts = (['paid', 'onTheirWay', 'owed'] as const).filter((part) => earlier[part] > 0);
  const has = t('earlier.has', {
    id: String(earlier.batch),
    count: earlier.paid + earlier.onTheirWay + earlier.owed,
    parts: parts.map((part) => t(`earlier.${part}`, { count: earlier[part] })).join(', '),
  });
  return paidLater > 0 ? `${has} ${t('earlier.later', { count: paidLater })}` : has;
}

/** Whether amending the batch would change anything. */
export const canAmend = ({ rows, removed }: DraftDifference) => rows + removed > 0;

export const amending = ({ earlier }: DraftDifference): Intent => ({ repeat: 'never', amend: earlier.batch });

/** A batch that is over needs only the word to pay again, which leaves other open batches in the way. */
export const inFull = ({ earlier }: DraftDifference): Intent => ({
  repeat: earlier.open ? 'always' : 'afterEnd',
  amend: null,
});
