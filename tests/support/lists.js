// Payment lists for tests.

import { createHash } from 'node:crypto';

const ALPHABET = '0123456789ABCDEFGHJKLMNPQRSTUVXY';

/** A valid address whose key nobody has, the same for the same seed. */
export function address(seed) {
  const hash = createHash('sha256').update(String(seed)).digest();
  const body = Array.from(hash, (byte) => ALPHABET[byte % 32]).join('');
  const digits = Array.from(`${body}NQ00`, (character) => parseInt(character, 36)).join('');
  const check = String(98n - (BigInt(digits) % 97n)).padStart(2, '0');
  return `NQ${check}${body}`.match(/.{4}/g).join(' ');
}

/** A valid address with the same last two blocks as `address`, and another beginning. */
export function lookAlike(address) {
  const body = '7'.repeat(24) + address.replaceAll(' ', '').slice(-8);
  const digits = Array.from(`${body}NQ00`, (character) => parseInt(character, 36)).join('');
  const check = String(98n - (BigInt(digits) % 97n)).padStart(2, '0');
  return `NQ${check}${body}`.match(/.{4}/g).join(' ');
}

/** `count` rows `{ address, luna }` to distinct addresses that no other seed uses. */
export const rows = (seed, count) =>
  Array.from({ length: count }, (_, index) => ({
    address: address(`${seed}/${index}`),
    luna: 1001 + (index % 997),
  }));

export const total = (list) => list.reduce((sum, row) => sum + row.luna, 0);

export const nim = (luna) =>
  String(luna)
    .padStart(6, '0')
    .replace(/(\d{5})$/, '.$1');

const quoted = (text = '') => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

export const csv = (list) =>
  [
    'address,amount,message,label',
    ...list.map((row) => [row.address, nim(row.luna), quoted(row.message), quoted(row.label)].join(',')),
    '',
  ].join('\n');
