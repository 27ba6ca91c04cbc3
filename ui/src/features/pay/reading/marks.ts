// Selecting rows by what a column says of them.

import type { ListOptions, ListReading, MarkColumn, MarkValue, RowRule } from '$lib/bindings';

const same = (one: string | null, other: string | null) => one?.toLowerCase() === other?.toLowerCase();

/** A rule that was given on the command line names its column by heading or letter. */
function isOn({ column }: RowRule, index: number, reading: ListReading): boolean {
  if (column === 'none') return false;
  if ('index' in column) return column.index === index;
  const named =
    reading.columns.find(({ heading }) => same(heading, column.name)) ??
    reading.columns.find(({ letter }) => same(letter, column.name));
  return (named?.index ?? Number(column.name) - 1) === index;
}

export function isTaken(
  { value }: MarkValue,
  { index }: MarkColumn,
  reading: ListReading,
  options: ListOptions,
) {
  const rules = options.select.filter((rule) => isOn(rule, index, reading));
  const meets = (rule: RowRule) => (rule.value === null ? value !== '' : same(rule.value, value));
  const only = rules.filter(({ action }) => action === 'only');
  return !rules.some((rule) => rule.action === 'skip' && meets(rule)) && (!only.length || only.some(meets));
}

/** The options with these rules in place of the column's earlier ones. */
export function withRules(
  rules: RowRule[],
  { index }: MarkColumn,
  reading: ListReading,
  options: ListOptions,
) {
  return { ...options, select: [...options.select.filter((rule) => !isOn(rule, index, reading)), ...rules] };
}

/** The rules that take the rows with these values and no others. */
export function rulesFor(taken: MarkValue[], { index, values }: MarkColumn): RowRule[] {
  const rules = (action: RowRule['action'], of: MarkValue[]) =>
    of.map(({ value }) => ({ action, column: { index }, value }));
  const left = values.filter((value) => !taken.includes(value));
  // A rule without a value meets every filled cell, the wanted ones too.
  const wouldSkipWanted = left.some(({ value }) => value === null) && taken.some(({ value }) => value);
  return wouldSkipWanted ? rules('only', taken) : rules('skip', left);
}

/** The first column whose plain marks are on rows that are still taken, with the share of those rows. */
export function unheeded(reading: ListReading, options: ListOptions) {
  for (const column of reading.marks.filter(({ suggestion }) => suggestion.length > 0)) {
    const marked = column.values.filter((value) => value.marked && isTaken(value, column, reading, options));
    const sum = (part: 'rows' | 'total') => marked.reduce((sum, value) => sum + value[part], 0);
    const isAll = column.values.every(({ marked }) => marked);
    if (marked.length > 0) return { column, rows: sum('rows'), total: sum('total'), isAll };
  }
}
