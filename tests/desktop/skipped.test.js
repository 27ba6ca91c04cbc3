// Skipped rows beside last time, in a corrected list, and after they have been paid.

import assert from 'node:assert/strict';
import test from 'node:test';
import { Chain } from '../support/chain.js';
import { address, csv } from '../support/lists.js';
import { Wallet } from '../support/purser.js';
import { open } from '../support/window.js';

const TABLE = '[role=grid]';
const SUMS = '[aria-label=Summary]';
const people = (...names) =>
  names.map((label, at) => ({ label, address: address(`skipped/${label}`), luna: 100_000 * (at + 1) }));

test('skipped rows', async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = await Wallet.create(chain, { nim: 100 });
  const app = await open(t, wallet);
  const page = app.wallet;

  async function choose(name, list, ...skippedLines) {
    await page.go('pay');
    app.chooseFile(wallet.file(name, csv(list)));
    await page.click('Choose a file');
    await page.see(name, 'h1');
    for (const line of skippedLines) await page.click(`Pay line ${line}`);
    await page.see(`Payments ${list.length - skippedLines.length}`, SUMS);
  }
  const team = people('Ada', 'Bo', 'Cy', 'Di', 'Ed');

  await t.test('once they are paid, the difference is that to the first part', async () => {
    await choose('team.csv', team, 4, 5, 6);
    await page.click('Pay 2 rows');
    await app.approve();
    await page.see(/2 of 5 paid.*From Address 1/);
    await page.click('Review the skipped rows');
    await page.click('Pay 3 rows');
    await app.approve();
    await page.see('3 of 3 paid');

    await choose('more.csv', people('Ada', 'Bo', 'Cy', 'Di', 'Ed', 'Flo'));
    await page.see('Batch 1 has 2 of these rows too: 2 paid. Later batches have paid 3 more.');
    const { rows, totalLuna } = await page.call('draft_earlier_run');
    assert.deepEqual([rows, totalLuna], [1, 600_000]);
    await chain.assertPaid(team);
  });

  await t.test('one of last time shows as skipped, and not as gone', async () => {
    await page.click('Pay line 5');
    await page.see(/Since batch 2 of .*: 3 new, 1 skipped\./);
    await page.click('Changes', 'label');
    await page.see('Di Skipped', TABLE);
    await page.click('Skipped', 'label');
    await page.click('Pay line 5');
    await page.see(/Since batch 2 of .*: 3 new\./);
    await page.click('Discard');
  });

  await t.test('a corrected list names the owed one that it gives up', async () => {
    const crew = people('Gus', 'Hal', 'Ivy', 'Jo');
    await choose('crew.csv', crew.slice(0, 3), 4);
    await page.click('Pay 2 rows');
    await app.approve();
    await page.see('2 of 3 paid');

    await choose('corrected.csv', crew.toSpliced(2, 1));
    await page.click('Pay 3 rows');
    await page.see('One unpaid row that only that batch has is given up.');
    await page.click('Pay only the difference');
    await (await app.guard()).see('Batch 3 skipped a row that this list no longer has: Ivy.');
    await app.approve();
    await page.see('1 of 1 paid');
    await chain.assertPaid(crew.toSpliced(2, 1));
    await chain.assertPaid([crew[2]], 0);
  });
});
