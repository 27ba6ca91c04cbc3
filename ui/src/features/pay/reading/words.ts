// How a file was read and what is asked about it, in words.

import type { ColumnRole, ListChoice, ListColumn, ListQuestion, ListReading, TableKind } from '$lib/bindings';
import { formatFigure, formatNim } from '$lib/format';
import { t } from '../text';

export type Kind = TableKind;

export const roleName = (role: ColumnRole, kind: Kind) =>
  t(role === 'label' && kind === 'contacts' ? 'role.name' : `role.${role}`);

/** A column by its heading, or by its letter where that would not tell it from another. */
export function columnName(reading: ListReading, index: number): string {
  const { letter, heading } = reading.columns.find((column) => column.index === index) ?? {};
  if (!heading) return letter ?? String(index + 1);
  const isShared = (other: ListColumn) => other.heading === heading && other.index !== index;
  return (reading.columns.some(isShared) ? `${letter} ` : '') + t('quoted', { text: heading });
}

/** The facts of a reading that bear on money. */
export function facts(reading: ListReading): string[] {
  const amounts = reading.columns.find(({ role }) => role === 'amount');
  const currency = reading.currency ?? '';
  return [
    reading.sheet !== null && t('read.sheet', { name: reading.sheet }),
    amounts &&
      t(`read.amounts.${currency ? 'currency' : reading.unit}`, {
        column: columnName(reading, amounts.index),
        currency,
      }),
    reading.decimal && t(`read.decimal.${reading.decimal}`),
    reading.rounding && t('read.rounded'),
  ].filter((fact) => typeof fact === 'string');
}

export function ask(
  question: ListQuestion,
  reading: ListReading,
  kind: Kind = 'payments',
): { title: string; text: string } {
  switch (question.kind) {
    case 'decimal':
      return { title: t('ask.decimal', { example: question.example }), text: t('ask.decimalText') };
    case 'sheet':
      return { title: t('ask.sheet'), text: t('ask.sheetText') };
    case 'column': {
      const { role, doubt } = question;
      const mayBeCut = role === 'amount' && reading.separator === 'comma' && reading.headerLine === null;
      const why =
        role === 'amount' ? 'ask.amountText' : role === 'address' ? 'ask.addressText' : 'ask.rivalText';
      return {
        title: t(`ask.${role}`),
        text: t(doubt === 'hidden' ? 'ask.hiddenText' : mayBeCut ? 'ask.cutText' : why),
      };
    }
    case 'unit':
      return {
        title: t('ask.unit'),
        text: t(kind === 'payments' ? 'ask.unitText' : 'ask.unitLinks', { title: question.title }),
      };
    case 'amount':
      return { title: t('ask.each'), text: t('ask.eachText', { count: question.rows }) };
    case 'round': {
      const { rows, difference } = question.rounding;
      return {
        title: t('ask.round'),
        text: t('round.text', { count: rows, difference: formatFigure(difference) }),
      };
    }
    case 'totals': {
      const [count, line] = [question.lines.length, String(question.lines[0])];
      return {
        title: t('ask.totals'),
        text: t(count > 1 ? 'ask.totalsText' : 'ask.totalText', { count, line }),
      };
    }
  }
}

export function answerName({ answer }: ListChoice, reading: ListReading): string {
  switch (answer.kind) {
    case 'sheet':
      return t('read.sheet', { name: answer.name });
    case 'column':
      return answer.index === null
        ? t('ask.none')
        : t('ask.column', { column: columnName(reading, answer.index) });
    case 'decimal':
      return t(`ask.decimal.${answer.mark}`);
    case 'unit':
      return t(`ask.unit.${answer.unit}`);
    case 'round':
      return t('round');
    case 'totals':
      return t(`ask.totals.${answer.totals}`);
  }
}

/** What the list comes to with an answer. */
export function outcomeOf({ answer, outcome }: ListChoice, question: ListQuestion, kind: Kind): string {
  const index = answer.kind === 'column' ? answer.index : undefined;
  const column =
    question.kind === 'column' ? question.candidates.find((it) => it.index === index) : undefined;
  const marked = question.kind === 'decimal' && answer.kind === 'decimal' ? question[answer.mark] : undefined;
  const total = kind === 'contacts' ? undefined : (outcome?.total ?? column?.total ?? marked);
  const isAddress = answer.kind === 'column' && answer.role === 'address';
  return [
    total !== undefined && t('ask.total', { total: formatNim(total) }),
    outcome && t('ask.rows', { count: outcome.rows }),
    outcome && isAddress && t('ask.recipients', { count: outcome.recipients }),
    outcome && outcome.errors > 0 && t('ask.errors', { count: outcome.errors }),
    !outcome && t(index === null ? 'ask.noneText' : 'ask.more'),
  ]
    .filter(Boolean)
    .join(' · ');
}
