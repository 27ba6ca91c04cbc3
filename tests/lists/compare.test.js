// A list beside last time, on the command line.

import assert from 'node:assert/strict';
import test from 'node:test';
import { Chain } from '../support/chain.js';
import { address, csv, rows } from '../support/lists.js';
import { Wallet } from '../support/purser.js';

const person = (label, luna) => ({ label, address: address(`compare/${label}`), luna });
const december = ['Ada', 'Bo', 'Cy', 'Di', 'Ed'].map((name, at) => person(name, 1000 + at));
const [ada, bo, cy, di] = december;
const STRANGER = address('compare/stranger');
const honest = [person('Flo', 7), di, cy, { ...bo, luna: 5000 }, ada];
const swapped = honest.map((row) => (row === cy ? { ...cy, address: STRANGER } : row));

test('comparing a list with last time', async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = await Wallet.create(chain, { nim: 100 });
  const pay = (name, list, ...flags) => [
    'pay',
    wallet.file(name, csv(list)),
    '--yes',
    '--wait',
    'included',
    ...flags,
  ];
  const compare = (list, ...flags) => ['batch', 'compare', wallet.file('next.csv', csv(list)), ...flags];
  const nothing = { added: [], removed: [], skipped: [], changedAmount: [], changedAddress: [] };

  await t.test('with no batch like it, every line is new', async () => {
    assert.deepEqual(await wallet.ok(compare([ada, bo])), { ...nothing, batch: null, added: [2, 3] });
    assert.equal((await wallet.fails(3, compare([ada], '--with', 9))).code, 'unknown_batch');
    assert.equal((await wallet.fails(3, compare([{ ...ada, address: 'NQ00' }, bo]))).code, 'list_refused');
  });

  await t.test('the last run like it is chosen, past a bonus and another list', async () => {
    await wallet.ok(pay('december.csv', december));
    await wallet.ok(pay('bonus.csv', [{ ...ada, luna: 50 }]));
    await wallet.ok(pay('prizes.csv', rows('compare', 5)));
    assert.deepEqual(await wallet.ok(compare(swapped)), {
      batch: 1,
      added: [2],
      removed: [6],
      skipped: [],
      changedAmount: [5],
      changedAddress: [4],
    });
    assert.deepEqual(await wallet.ok(compare([ada, bo], '--with', 2)), {
      ...nothing,
      batch: 2,
      added: [3],
      changedAmount: [2],
    });
    const { stdout } = await wallet.run(compare(swapped), { json: false });
    assert.match(stdout, new RegExp(`ADDRESS +4 +${STRANGER} .* Cy\n +was +${cy.address}`));
    assert.match(stdout, /gone +6 .* Ed/);
  });

  await t.test('--strict refuses a changed address, and no other change', async () => {
    const refusal = await wallet.fails(3, pay('january.csv', swapped, '--id', 'january', '--strict'));
    assert.equal(refusal.code, 'review_has_warnings');
    assert.ok(refusal.message.includes(`Line 4: “Cy” had another address last time: ${cy.address}`));

    const { code, stderr } = await wallet.run(pay('january.csv', honest, '--id', 'january', '--strict'));
    assert.equal(code, 0, stderr);
    assert.match(stderr, /Since batch 1 \(december.csv, .*\): 1 amount changed, 1 new, 1 gone\./);
    await chain.assertPaid([...december, { ...ada, luna: 50 }, ...honest]);
    assert.equal(await chain.balance(STRANGER), 0);
  });

  await t.test('a name that the last run did not have is still known', async () => {
    const back = (address) => wallet.ok(compare([...honest, { ...december[4], address }]));
    assert.deepEqual(await back(STRANGER), { ...nothing, batch: 4, changedAddress: [7] });
    assert.deepEqual(await back(december[4].address), { ...nothing, batch: 4, added: [7] });
  });

  await t.test('an amended run is compared as its newest list has it', async () => {
    const corrected = [...honest, person('Gus', 9)];
    const { batch } = await wallet.ok(
      pay('corrected.csv', corrected, '--amend', (await wallet.batches())[0].batch),
    );
    assert.deepEqual(await wallet.ok(compare(corrected)), { ...nothing, batch });
  });
});
