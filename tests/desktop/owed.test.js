// Two months at the payroll desk: a swapped address, a skipped row, a stop, and finding all that is owed.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Chain } from '../support/chain.js';
import { address, csv, total } from '../support/lists.js';
import { Wallet } from '../support/purser.js';
import { MONTH, age, sql } from '../support/runs.js';
import { until } from '../support/wait.js';
import { open } from '../support/window.js';

const NIM = 100_000;
const ROWS = '[role=rowgroup]';
const SWAPPED = address('owed/stranger');
const staff = Array.from({ length: 300 }, (_, at) => ({
  label: ['Ada <script>', 'Bo', 'Cy'][at] ?? `Worker ${at + 1}.`,
  address: address(`owed/${at}`),
  luna: (10 + at) * NIM,
}));
const [ada, bo, cy] = staff;
const month = (message) => staff.map((row) => ({ ...row, message }));
const written = (luna, locale = 'en') => `${(luna / NIM).toLocaleString(locale)} NIM`;

test('nobody who is owed drops out of sight', async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = await Wallet.create(chain, { nim: 100_000 });
  const app = await open(t, wallet);
  const page = app.wallet;

  async function choose(name, list) {
    await page.click('Pay a list', 'nav a');
    app.chooseFile(wallet.file(name, csv(list)));
    await page.click('Choose a file');
    await page.see(name, 'h1');
  }
  async function saved(name, ...clicks) {
    app.chooseFile(wallet.home);
    for (const click of clicks) await page.click(click);
    await page.see(name);
    return readFileSync(join(wallet.home, name), 'utf8');
  }
  async function openFirstRow(label) {
    await page.see(label, ROWS);
    await page.run(() => document.querySelector('[role=grid]').focus());
    await page.press('ArrowDown', 'Enter');
  }
  /** By the node's word. */
  async function unpaidInJanuary() {
    const balances = await Promise.all(staff.map((row) => chain.balance(row.address)));
    return staff.filter((row, at) => balances[at] === row.luna);
  }
  let owed;

  await t.test('December is paid, and leaves nothing open', async () => {
    await choose('december.csv', month('December'));
    await page.click('Pay 300 rows');
    await app.approve();
    await page.see('300 of 300 paid');
    await chain.assertPaid(staff);
    await until('the report', async () => (await page.call('open_batches')).length === 0);
    age(wallet, MONTH);
  });

  await t.test('January has a swapped address, whose row is skipped, and is stopped', async () => {
    const january = month('January "<b>"');
    january[2].address = SWAPPED;
    await choose('january.csv', january);
    await page.see('“Cy” has another address than last time');
    await page.click('Rows', 'label');
    await page.click('Pay line 4');
    await page.click('Options');
    await page.fill('Pace', '1');
    await page.fill('Fee', '0.002');
    await page.click('Save');
    await page.click('Pay 299 rows');
    await app.approve();
    await until("Bo's pay", async () => (await chain.balance(bo.address)) === 2 * bo.luna);
    await page.click('Stop');
    await page.click('Stop the batch');
    await page.see('Partly paid');
    owed = await unpaidInJanuary();
    assert.ok(owed.includes(cy) && owed.length > 2 && !owed.includes(ada));
    assert.equal(await chain.balance(SWAPPED), 0);
  });

  await t.test('the batch, the Overview, History and the command line agree with the chain', async () => {
    const [paid, rest] = [total(staff) - total(owed), total(owed)].map((luna) => written(luna));
    await page.see(`${300 - owed.length} of 300 paid`);
    await page.see(`Paid ${paid} Outstanding ${rest} Fees paid ${((300 - owed.length) * 200) / NIM} NIM`);
    await page.see(`${rest} is still owed in ${owed.length} payments`);
    await page.see('1 was skipped in the review');
    await page.click('Not paid');
    await page.see(RegExp(`Cy .*Skipped.* ${owed[1].label} .*Cancelled`), ROWS);
    await page.axe();

    await page.click('More for this batch');
    await page.click('Rename');
    await page.fill('Name', 'Wages <January>');
    await page.axe();
    await page.click('Save');
    for (const screen of ['Overview', 'Batches']) {
      await page.click(screen, 'nav a');
      await page.see(
        RegExp(`Wages <January> Batch 2 .*? ${paid} paid ${rest} outstanding.*?Partly paid`),
        'main',
      );
      await page.axe();
    }
    await page.click('History', 'nav a');
    await page.see(RegExp(`Wages <January> .*?Partly paid.*?${rest} outstanding`), 'main');
    await page.axe();
    const shown = await wallet.ok(['batch', 'show', 2]);
    assert.deepEqual(
      [shown.rows.length, shown.totalLuna, shown.outstandingLuna, shown.skipped.map((row) => row.address)],
      [299, total(staff) - cy.luna, total(owed), [SWAPPED]],
    );
  });

  await t.test('the receipts have the skipped row, and one for a payee has nobody else', async () => {
    await page.click('Wages <January>');
    const table = await saved('Wages-January-receipt-2.csv', 'Save receipt');
    assert.match(table, RegExp(`\n4,Cy,${SWAPPED},12,,.*,skipped,`));

    const [{ hash }] = (await wallet.ok(['batch', 'show', 2])).rows;
    assert.equal((await chain.rpc('getTransactionByHash', hash)).to, ada.address);
    await openFirstRow('Ada');
    await page.see(hash, 'dialog[open]');
    await page.axe();
    await assert.rejects(page.call('open_in_explorer', { hash }), { code: 'no_explorer' });
    const own = await saved(
      `${ada.address.slice(0, 9).replace(' ', '-')}-receipt-2.html`,
      'Receipt for this payee',
    );
    for (const part of [
      wallet.address,
      ada.address,
      hash,
      '<strong>10 NIM</strong>',
      'January &quot;&lt;b&gt;',
    ])
      assert.ok(own.includes(part), part);
    for (const part of [bo.address, SWAPPED, 'Ada', 'Wages']) assert.ok(!own.includes(part), part);

    await app.language('de');
    const all = await saved(
      'Wages-January-Quittung-2.html',
      'Mehr zu diesem Auftrag',
      'Quittung zum Drucken',
    );
    await app.language('en');
    for (const part of [
      `<dt>Offen</dt><dd>${written(total(owed), 'de')}`,
      'Ausgelassene Zeilen',
      SWAPPED,
      hash,
    ])
      assert.ok(all.includes(part), part);
    assert.ok(all.includes('Ada &lt;script&gt;') && !/<script|<b>|<January/.test(all));
  });

  await t.test('dismissing asks first', async () => {
    await page.click('Dismiss');
    await page.see(`${owed.length} payments of ${written(total(owed))} in all stay unpaid`);
    await page.axe();
    await page.click('Cancel');
  });

  await t.test('the rest is paid, and a locked window does not report that', async () => {
    await page.click('Pay the rest');
    await app.approve();
    await page.click('Lock');
    await page.see('Purser is locked');
    // It has gone at one a second until now, so that it ends behind the lock.
    sql(wallet, 'UPDATE batches SET rate = NULL');
    const january = async () => (await wallet.batches())[0];
    await until('the rest', async () => (await january()).outstandingLuna === cy.luna, { every: 1000 });
    assert.deepEqual(await unpaidInJanuary(), [cy]);
    assert.equal((await january()).reported, false);
    await page.click('Unlock');
    await app.unlock();
    await page.see('299 of 300 paid');
    await until('the report', async () => (await january()).reported, { every: 1000 });
  });

  await t.test('the skipped row is mended and paid, which closes the month', async () => {
    await page.click('Review the skipped row');
    await page.see('Skipped in Wages <January>', 'h1');
    await page.see('“Cy” has another address than last time');
    await page.click('Rows', 'label');
    await openFirstRow('Cy');
    await page.fill('Address', cy.address);
    await page.fill('Label (private)', 'Cy Young');
    await page.click('Save');
    await page.gone('another address');
    await page.click('Pay 1 row');
    await app.approve();
    await page.see('1 of 1 paid');
    await chain.assertPaid(staff, 2);
    assert.equal(await chain.balance(SWAPPED), 0);
    await until('nothing to be open', async () => (await page.call('open_batches')).length === 0);
    await page.go('batches?id=2');
    await page.click('Not paid');
    await page.see(/Cy .*Batch 3/, ROWS);
  });
});
