// A list beside last time, in words. The review and the guard window say the same.

import type { Comparison } from '$lib/bindings';
import { formatDate } from '$lib/format';
import { t } from './text';

export const changeCount = ({ added, removed, skipped, changedAmount, changedAddress }: Comparison) =>
  added + removed + skipped + changedAmount + changedAddress;

/** Of all but the changed addresses, which have a sentence of their own. */
export function sinceLastTime(comparison: Comparison): string {
  const changes = (['changedAmount', 'added', 'removed', 'skipped'] as const)
    .filter((kind) => comparison[kind] > 0)
    .map((kind) => t(`since.${kind}`, { count: comparison[kind] }).replace(' ', '\u00a0'))
    .join(', ');
  const values = { changes, id: String(comparison.batch), date: formatDate(comparison.approvedAt) };
  const text = t(
    changes ? 'since' : comparison.changedAddress ? 'since.nothingElse' : 'since.nothing',
    values,
  );
  return comparison.repriced && changes ? `${text} ${t('since.repriced')}` : text;
}

export function addressAlarm({ changedAddress: count, addresses }: Comparison): string {
  return count === 1
    ? t('since.address', { name: addresses[0]?.now?.name ?? '' })
    : t('since.addresses', { count });
}
