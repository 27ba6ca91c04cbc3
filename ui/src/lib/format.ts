// Numbers, amounts and times in the user's locale.

import { splitLuna } from './amount';
import type { Money } from './bindings';
import { locale } from './i18n.svelte';

// Making a formatter costs far more than using one, and a table formats hundreds of cells a second.
function perLocale<T>(make: (locale: string) => T): () => T {
  let kept: { locale: string; made: T } | undefined;
  return () => {
    if (kept?.locale !== locale()) kept = { locale: locale(), made: make(locale()) };
    return kept.made;
  };
}

const numbers = perLocale((tag) => new Intl.NumberFormat(tag, { numberingSystem: 'latn' }));
const dates = perLocale((tag) => new Intl.DateTimeFormat(tag, { dateStyle: 'medium' }));
const times = perLocale((tag) => new Intl.DateTimeFormat(tag, { dateStyle: 'medium', timeStyle: 'short' }));

export const decimalMark = perLocale(() => (numbers().format(0.5).includes(',') ? ',' : '.'));
export const formatCount = (count: number | bigint) => numbers().format(count);
/** A number that may be finer than a luna comes as text, with a point. */
export const formatFigure = (figure: string) => figure.replace('.', decimalMark());
export const formatDate = (milliseconds: number) => dates().format(milliseconds);
export const formatTime = (milliseconds: number) => times().format(milliseconds);

/** The whole NIM with any minus sign, and the mark with the decimals that it has. Never rounded or padded. */
export function amountParts(luna: number): { whole: string; fraction: string } {
  const { whole, fraction } = splitLuna(luna);
  return {
    whole: (luna < 0 ? '−' : '') + formatCount(whole),
    fraction: fraction && decimalMark() + fraction,
  };
}

/** The exact amount with its unit, for use inside a sentence. */
export function formatNim(luna: number): string {
  const { whole, fraction } = amountParts(luna);
  return `${whole}${fraction}\u00a0NIM`;
}

/** A decimal that Rust has written with a point, digit for digit. */
export function formatDecimal(text: string): string {
  const [, sign = '', whole = '0', fraction] = /^([+-]?)(\d+)(?:\.(\d+))?$/.exec(text) ?? [];
  return sign.replace('-', '−') + formatCount(BigInt(whole)) + (fraction ? decimalMark() + fraction : '');
}

export const formatMoney = ({ amount, currency }: Money) => `${formatDecimal(amount)}\u00a0${currency}`;

/** A rough span such as "3 min". */
export function formatDuration(seconds: number): string {
  const [unit, size] =
    seconds < 90
      ? ['second', 1]
      : seconds < 5400
        ? ['minute', 60]
        : seconds < 172_800
          ? ['hour', 3600]
          : ['day', 86_400];
  return Math.ceil(seconds / size).toLocaleString(locale(), { style: 'unit', unit });
}

export const shortAddress = (address: string) => `${address.slice(0, 9)} … ${address.slice(-9)}`;
export const shortHash = (hash: string) => `${hash.slice(0, 6)}…${hash.slice(-6)}`;
