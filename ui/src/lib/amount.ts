// Amounts as text. Luna are whole numbers below 2^53, and only integers and strings handle them here.

const DECIMALS = 5;
const PER_NIM = 100_000n;
const SUPPLY = 21_000_000_000n * PER_NIM;

export type AmountProblem = 'malformed' | 'ambiguous' | 'tooPrecise' | 'tooLarge';

/** The whole NIM, and the decimals without trailing zeros. */
export function splitLuna(luna: number): { whole: bigint; fraction: string } {
  const size = BigInt(Math.abs(luna));
  const fraction = String(size % PER_NIM).padStart(DECIMALS, '0');
  return { whole: size / PER_NIM, fraction: fraction.replace(/0+$/, '') };
}

/** Text for an input that `parseAmount` reads back exactly: no grouping. */
export function editableAmount(luna: number, decimalMark: string): string {
  const { whole, fraction } = splitLuna(luna);
  return fraction ? `${whole}${decimalMark}${fraction}` : String(whole);
}

/**
 * Reads NIM as typed or pasted, with either decimal mark and optional grouping in threes.
 * One mark before exactly three digits could be either, so it is taken only if it is the user's
 * own `decimalMark`: the reading that is never the larger one.
 */
export function parseAmount(text: string, decimalMark: string): number | AmountProblem {
  const bare = text
    .replace(/nim\s*$/i, '')
    .trim()
    .replace(/[\s'’]/g, ' ');
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(bare) && !bare.includes(decimalMark)) return 'ambiguous';

  const plain = /^(?<whole>\d*)(?:[.,](?<fraction>\d*))?$/;
  const grouped =
    /^(?<whole>[1-9]\d{0,2}(?<by>[., ])\d{3}(?:\k<by>\d{3})*)(?:(?!\k<by>)[.,](?<fraction>\d*))?$/;
  const parts = (plain.exec(bare) ?? grouped.exec(bare))?.groups;
  if (!parts || !/\d/.test(bare)) return 'malformed';

  const fraction = (parts.fraction ?? '').replace(/0+$/, '');
  if (fraction.length > DECIMALS) return 'tooPrecise';
  const luna = BigInt((parts.whole ?? '').replace(/\D/g, '') + fraction.padEnd(DECIMALS, '0'));
  return luna > SUPPLY ? 'tooLarge' : Number(luna);
}
