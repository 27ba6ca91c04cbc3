// How a file was read, in words, and the options that change it.

import type { ColumnRole, ListColumn, ListOptions, ListReading } from '$lib/bindings';
import { t } from './text';

export const ROLES = ['address', 'amount', 'message', 'label'] as const satisfies ColumnRole[];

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

export const columnName = ({ letter, heading }: ListColumn) => (heading ? `${letter} “${heading}”` : letter);

/** Chooses a column for a role, and frees it from any other for which it was chosen. */
export function withColumn(
  options: ListOptions,
  role: ColumnRole,
  choice: number | 'none' | null,
): ListOptions {
  const columns = { ...options.columns };
  for (const other of ROLES) {
    const taken = columns[other];
    if (taken && taken !== 'none' && 'index' in taken && taken.index === choice) columns[other] = null;
  }
  columns[role] = typeof choice === 'number' ? { index: choice } : choice;
  return { ...options, columns };
}

/** The facts of a reading, those that bear on money first. */
export function facts(reading: ListReading): string[] {
  const amounts = reading.columns.find(({ role }) => role === 'amount');
  return [
    reading.sheet !== null && t('read.sheet', { name: reading.sheet }),
    amounts && t(`read.amounts.${reading.unit}`, { column: columnName(amounts) }),
    reading.decimal && t(`read.decimal.${reading.decimal}`),
    reading.rounding && t('read.rounded'),
    reading.separator && t(`separator.${reading.separator}`),
    reading.encoding,
  ].filter((fact) => typeof fact === 'string');
}
