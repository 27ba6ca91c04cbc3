// Lists beyond the limits are refused by a process that is given little memory.

import assert from 'node:assert/strict';
import { truncateSync } from 'node:fs';
import test from 'node:test';
import { constants, crc32, deflateRawSync } from 'node:zlib';
import { address } from '../support/lists.js';
import { Wallet } from '../support/purser.js';

const MB = 1024 * 1024;
const folder = new Wallet();

async function refusal(file, megabytes) {
  const wrap = ['sh', '-c', `ulimit -d ${megabytes * 1024} && exec "$@"`, 'sh'];
  const result = await folder.run(['check', file], { wrap });
  assert.equal(result.code, 3, result.stderr);
  assert.deepEqual(result.json.rows, []);
  return result.json.problems.map(({ code }) => code);
}

/** A zip file of one part that unpacks to `megabytes` of spaces, and claims to be `declared` bytes. */
function zip(name, megabytes, declared) {
  const block = Buffer.alloc(MB, ' ');
  const packed = deflateRawSync(block, { finishFlush: constants.Z_FULL_FLUSH });
  const data = Buffer.concat([...Array(megabytes).fill(packed), deflateRawSync('')]);
  const sum = Array(megabytes)
    .fill(block)
    .reduce((sum, part) => crc32(part, sum), 0);
  const numbers = (size, ...values) =>
    Buffer.concat(values.map((value) => Buffer.from(Uint32Array.of(value).buffer, 0, size)));
  const facts = Buffer.concat([
    numbers(2, 20, 0, 8, 0, 33),
    numbers(4, sum, data.length, declared),
    numbers(2, name.length, 0),
  ]);
  const local = Buffer.concat([Buffer.from('PK\x03\x04'), facts, Buffer.from(name), data]);
  const entry = Buffer.concat([Buffer.from('PK\x01\x02\x14\0'), facts, Buffer.alloc(14), Buffer.from(name)]);
  const end = [
    Buffer.from('PK\x05\x06'),
    numbers(2, 0, 0, 1, 1),
    numbers(4, entry.length, local.length),
    numbers(2, 0),
  ];
  return Buffer.concat([local, entry, ...end]);
}

test('a file of more than 256 MB is refused unread', async () => {
  const file = folder.file('large.csv', '');
  truncateSync(file, 256 * MB + 1);
  assert.deepEqual(await refusal(file, 64), ['too_large']);
});

test('a stream that never ends is refused', async () => {
  assert.deepEqual(await refusal('/dev/zero', 640), ['too_large']);
});

test('a workbook that unpacks to more is refused, whatever size it claims', async () => {
  assert.deepEqual(await refusal(folder.file('honest.xlsx', zip('xl/workbook.xml', 300, 300 * MB)), 64), [
    'too_large',
  ]);
  const [code] = await refusal(folder.file('lying.ods', zip('content.xml', 300, 1000)), 64);
  assert.match(code, /^(too_large|unreadable)$/);
});

test('more than 1,000,000 rows are refused', async () => {
  const file = folder.file('long.csv', `${address('a').replaceAll(' ', '')}\n`.repeat(1_100_000));
  assert.deepEqual(await refusal(file, 256), ['too_many_rows']);
});
