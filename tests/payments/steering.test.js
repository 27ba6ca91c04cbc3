// Pausing and naming a batch, and what it has paid and still owes. Judged by the node.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Chain } from '../support/chain.js';
import { csv, nim, rows, total } from '../support/lists.js';
import { Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';

const NOW = ['--yes', '--wait', 'included'];

test('a batch is paused from another process, and shows what it owes until that is dismissed or paid', async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = await Wallet.create(chain, { nim: 10 });
  const list = rows('steering', 300);
  const sums = async () => {
    const [{ paidLuna, feesPaidLuna, outstandingLuna, owedLuna }] = await wallet.batches();
    return { paidLuna, feesPaidLuna, outstandingLuna, owedLuna };
  };

  const paying = wallet.start(['pay', wallet.file('wages.csv', csv(list)), ...NOW, '--rate', 1, '--fee', 2]);
  await until('the first payment', async () => (await chain.balance(list[0].address)) > 0);
  const { paused, counts } = await wallet.ok(['batch', 'pause', 1]);
  assert.ok(paused);
  const gone = list.length - (counts.signed ?? 0) - (counts.planned ?? 0);
  const ended = await paying.done;
  assert.equal(ended.code, 4, ended.stderr);
  assert.match(ended.stderr, /purser batch resume 1/);
  await chain.untilBlocks(4);
  await chain.assertPaid(list.slice(0, gone));
  await chain.assertPaid(list.slice(gone, gone + 10), 0);

  assert.equal((await wallet.ok(['batch', 'stop', 1])).cancelled, list.length - gone);
  await wallet.fails(3, ['batch', 'rename', 1, 'two\nlines']);
  await wallet.ok(['batch', 'rename', 1, 'May wages']);
  assert.equal((await wallet.run(['batch', 'resume', 1, ...NOW])).code, 4);
  const [paid, owed] = [total(list.slice(0, gone)), total(list.slice(gone))];
  assert.deepEqual(await sums(), {
    paidLuna: paid,
    feesPaidLuna: 2 * gone,
    outstandingLuna: owed,
    owedLuna: owed,
  });
  const [{ name, title }] = await wallet.batches();
  assert.deepEqual([name, title], ['wages.csv', 'May wages']);
  assert.match(
    (await wallet.run(['batch', 'list'], { json: false })).stdout.replace(/ +/g, ' '),
    RegExp(
      `${+nim(paid)} NIM paid ${+nim(owed)} NIM outstanding May wages \\(${gone} paid, ${list.length - gone} not paid\\)`,
    ),
  );

  await wallet.ok(['batch', 'dismiss', 1]);
  assert.deepEqual(await sums(), { paidLuna: paid, feesPaidLuna: 2 * gone, outstandingLuna: 0, owedLuna: 0 });
  const rest = await wallet.ok(['batch', 'pay-rest', 1, ...NOW, '--rate', 1000]);
  assert.deepEqual([rest.paidLuna, rest.outstandingLuna], [total(list), 0]);
  await chain.assertPaid(list);
  assert.equal(await chain.balance(wallet.address), 1_000_000 - total(list) - (await sums()).feesPaidLuna);
});
