// The window's reading of typed amounts.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { transformWithOxc } from 'vite';
import { root } from '../support/paths.js';

const file = join(root, 'ui/src/lib/amount.ts');
const { code } = await transformWithOxc(readFileSync(file, 'utf8'), file, { tsconfig: false });
const { parseAmount, editableAmount } = await import(`data:text/javascript,${encodeURIComponent(code)}`);

test('an amount with one reading is the same in every locale', () => {
  const cases = {
    12: 1_200_000,
    0.29: 29_000,
    '0,29': 29_000,
    '1,5': 150_000,
    '.5': 50_000,
    '5.': 500_000,
    '0,125': 12_500,
    '1.2500': 125_000,
    '1234,567': 123_456_700,
    0.00001: 1,
    '1.100000000': 110_000,
    '1,234.5': 123_450_000,
    '1.234,5': 123_450_000,
    '1\u202f234,5': 123_450_000,
    "1'234.567": 123_456_700,
    '1,234,567': 123_456_700_000,
    '1.234.567': 123_456_700_000,
    ' 7 NIM ': 700_000,
    20999999999.99999: 2_099_999_999_999_999,
    21000000000.00001: 'tooLarge',
    0.000001: 'tooPrecise',
  };
  const malformed = [
    '.',
    '-1',
    '1e3',
    '0x10',
    '1 5',
    '1,23.5',
    '1.2.3',
    '1,234,5',
    '1,234 567',
    '$5',
    '５',
    'NIM',
  ];
  for (const mark of ['.', ',']) {
    for (const [text, luna] of Object.entries(cases)) assert.equal(parseAmount(text, mark), luna, text);
    for (const text of malformed) assert.equal(parseAmount(text, mark), 'malformed', text);
  }
});

test('a mark before three digits is never taken for thousands', () => {
  assert.equal(parseAmount('1.250', '.'), 125_000);
  assert.equal(parseAmount('1,250', ','), 125_000);
  assert.equal(parseAmount('1,250', '.'), 'ambiguous');
  assert.equal(parseAmount('1.250', ','), 'ambiguous');
});

test('what a field is filled with reads back exactly', () => {
  for (let step = 1n, luna = 0n; step < 5000n; step++) {
    luna = (luna * 6_364_136_223_846_793_005n + step) % 2_100_000_000_000_001n;
    const sized = Number(luna / 10n ** (step % 15n));
    for (const value of [sized, sized - (sized % 100)]) {
      for (const mark of ['.', ',']) assert.equal(parseAmount(editableAmount(value, mark), mark), value);
    }
  }
});
