// Rows that --skip and --only leave out: kept with the batch, and never owed.

import assert from 'node:assert/strict';
import test from 'node:test';
import { Chain } from '../support/chain.js';
import { address, nim, rows } from '../support/lists.js';
import { Wallet } from '../support/purser.js';
import { cutOff } from '../support/runs.js';

const NOW = ['--yes', '--wait', 'included'];
const team = ['Ada', 'Bo', 'Cy', 'Di'].map((label, at) => ({
  label,
  address: address(`left out/${label}`),
  luna: 100_000 * (at + 1),
}));
const [ada, bo, cy, di] = team;

test('rows that a selection leaves out', async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = await Wallet.create(chain, { nim: 100 });
  const sheet = (...marked) => {
    const line = (row) => [row.label, row.address, nim(row.luna), marked.includes(row) ? 'paid' : 'open'];
    return wallet.file('team.csv', ['Name,Address,Amount,Status', ...team.map(line)].join('\n'));
  };
  const unpaid = ['--skip', 'Status=paid'];

  await t.test('are in the batch and its receipt, and are not owed', async () => {
    const result = await wallet.ok(['pay', sheet(cy, di), ...unpaid, ...NOW]);
    assert.deepEqual([result.paidLuna, result.outstandingLuna], [ada.luna + bo.luna, 0]);
    await chain.assertPaid([ada, bo]);
    await chain.assertPaid([cy, di], 0);

    const { rows: listed, skipped, owedRows } = await wallet.ok(['batch', 'show', 1]);
    const kept = { message: '', owed: false, leftOut: true, takenBy: null };
    assert.deepEqual([listed.length, owedRows], [2, 0]);
    assert.deepEqual(skipped, [
      { line: 4, ...cy, ...kept },
      { line: 5, ...di, ...kept },
    ]);
    const { stdout } = await wallet.run(['batch', 'report', 1], { json: false });
    assert.match(stdout, new RegExp(`4,Cy,${cy.address},3,.*skipped.*Left out by the selection`));
  });

  await t.test('show as skipped since last time, and not as gone', async () => {
    const compared = await wallet.ok(['batch', 'compare', sheet(bo, di), ...unpaid]);
    assert.deepEqual([compared.removed, compared.skipped, compared.added], [[], [3], [4]]);
  });

  await t.test('do not stand in the way of the next run', async () => {
    await wallet.ok(['pay', sheet(bo, di), ...unpaid, ...NOW]);
    await chain.assertPaid([ada, ada, bo, cy]);
    await chain.assertPaid([di], 0);
  });

  await t.test('stay on a corrected list if its run has paid them', async () => {
    const { code, stderr } = await wallet.run(['pay', sheet(ada, bo, cy), ...unpaid, '--amend', 2, ...NOW]);
    assert.equal(code, 0, stderr);
    assert.doesNotMatch(stderr, /no longer has/);
    await chain.assertPaid([ada, ada, bo, cy, di]);
    const { skipped } = await wallet.ok(['batch', 'show', 3]);
    assert.deepEqual(
      skipped.map(({ label }) => label),
      ['Bo'],
    );
  });

  await t.test('make another part of the file, which is no correction of a cut-off one', async () => {
    const payer = await Wallet.create(chain, { nim: 100 });
    const [first, others] = [rows('part a', 30), rows('part b', 3)];
    const second = [{ ...first[0], luna: 77_000 }, ...others];
    const lines = (part, list) => list.map((row) => `${row.address},${nim(row.luna)},${part}`);
    const file = payer.file(
      'parts.csv',
      ['Address,Amount,Part', ...lines('a', first), ...lines('b', second)].join('\n'),
    );
    const pay = (part, ...flags) => ['pay', file, '--only', `Part=${part}`, '--id', 'dec', ...NOW, ...flags];
    await cutOff(payer, pay('a', '--rate', 1), first[0]);
    assert.doesNotMatch((await payer.fails(3, pay('b'))).message, /--amend/);
    assert.match(
      (await payer.fails(3, pay('b', '--amend', 1, '--strict'))).message,
      /your selection leaves out/,
    );

    // The row outside the selection could be last month's, so the other amount is not paid on top.
    assert.equal((await payer.run(pay('b', '--amend', 1))).code, 4);
    assert.equal((await payer.fails(3, ['batch', 'pay-rest', 2, ...NOW])).code, 'nothing_to_pay');
    assert.match((await payer.fails(3, pay('a'))).message, /To go back to them, amend batch 2/);
    await payer.ok(pay('a', '--amend', 2));
    await chain.assertPaid([...first, ...others]);
  });
});
