// The options that change how a file is read.

import type { ColumnRole, ListColumn, ListOptions, ListReading } from '$lib/bindings';
import type { Kind } from './words';

export const ROLES: Record<Kind, ColumnRole[]> = {
  payments: ['address', 'amount', 'message', 'label', 'restake'],
  cashlinks: ['amount', 'message', 'label'],
  contacts: ['label', 'address'],
};

/** Names that the reader gives and takes, with the scripts that they are for. */
export const ENCODINGS = [
  ['UTF-8', 'unicode'],
  ['UTF-16LE', 'unicode'],
  ['windows-1252', 'western'],
  ['macintosh', 'western'],
  ['cp850', 'western'],
  ['windows-1250', 'central'],
  ['ISO-8859-2', 'central'],
  ['windows-1251', 'cyrillic'],
  ['KOI8-U', 'cyrillic'],
  ['windows-1253', 'greek'],
  ['windows-1254', 'turkish'],
  ['windows-1257', 'baltic'],
  ['Shift_JIS', 'japanese'],
  ['GBK', 'chinese'],
  ['Big5', 'chinese'],
  ['EUC-KR', 'korean'],
] as const;

/** Takes back all that is remembered of an answer. */
export const unanswered = (options: ListOptions): ListOptions => ({
  ...options,
  columns: { address: null, amount: null, message: null, label: null },
  select: [],
  decimal: null,
  unit: null,
});

/** Gives a column a role, or none. The other columns keep theirs, so that one click changes one thing. */
export function withRole(
  options: ListOptions,
  reading: ListReading,
  column: ListColumn,
  role: ColumnRole | null,
): ListOptions {
  const columns = { ...options.columns };
  for (const { index, role } of reading.columns) if (role) columns[role] = { index };
  if (column.role) {
    // Without an address there is no list, and another column of amounts must be asked about.
    if (column.role === 'address' || (column.role === 'amount' && role !== null)) columns[column.role] = null;
    else columns[column.role] = 'none';
  }
  if (role) columns[role] = { index: column.index };
  return { ...options, columns };
}
