// Asking for a payment twice in the window: what is taken for the earlier one, and the ways on from a refusal.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Chain } from '../support/chain.js';
import { address, csv, nim, rows } from '../support/lists.js';
import { PASSWORD, Wallet } from '../support/purser.js';
import { MONTH, NOW, age, cutOff, sql } from '../support/runs.js';
import { until } from '../support/wait.js';
import { open } from '../support/window.js';

const NIM = 100_000;
const [OLD, CUT, TWICE] = ['old', 'cut', 'twice'].map((seed) => address(`window repeats/${seed}`));
/** Of transactions on a short-epoch chain, in blocks. */
const VALIDITY = 64;

test('repeats in the window', { concurrency: true }, (t) =>
  Promise.all([
    t.test('sends, Cashlinks, cold signing and a correction', repeats),
    t.test('unknown rows', unknownRows),
  ]),
);

async function repeats(t) {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = await Wallet.create(chain, { nim: 100 });
  const holds = (to, luna) => until(`${luna} luna at ${to}`, async () => (await chain.balance(to)) === luna);

  await cutOff(wallet, ['send', OLD, 1, '--yes'], { address: OLD, luna: NIM });
  age(wallet, MONTH);
  await cutOff(wallet, ['send', CUT, 2, '--yes'], { address: CUT, luna: 2 * NIM });
  const making = wallet.start(['cashlink', 'create', 3, '--yes']);
  await until('the Cashlink', async () => (await chain.balance(wallet.address)) === 94 * NIM, { every: 50 });
  await making.kill();
  // The command returns at the first proof, which a kill cannot be sure to come before.
  sql(wallet, 'UPDATE batches SET acknowledged = 0');

  const app = await open(t, wallet);
  const page = app.wallet;
  async function send(to, amount) {
    await page.go('overview');
    await page.click('Send', 'nav a');
    await page.fill('To', to);
    await page.fill('Amount', amount);
    await page.click('Review');
  }
  const isReported = async (id) => (await page.call('batch_progress', { id })).reported;

  await t.test('the Overview names payments whose end nobody saw, and does not report them', async () => {
    await page.see(/Still open.*Payment to NQ.*Batch 2 .*Payment to NQ.*Batch 1 /, 'main');
    await page.axe();
    assert.deepEqual([await isReported(1), await isReported(2)], [false, false]);
  });

  await t.test('a send that was cut off is shown as the earlier payment, and can be sent again', async () => {
    await send(CUT, '2');
    await page.see('This is your earlier payment');
    await page.axe();
    assert.equal((await wallet.batches()).length, 3);
    await page.click('Send it a second time');
    await app.approve();
    await page.gone('This is your earlier payment');
    await holds(CUT, 4 * NIM);
  });

  await t.test('one that is a month old is asked about', async () => {
    await send(OLD, '1');
    await page.see(/Batch 1 of .* paid the same, and its end was never shown.*Open batch 1/, '[role=alert]');
    await page.axe();
    assert.equal(await chain.balance(OLD), NIM);
    await page.click('Pay in full as a new run');
    await app.approve();
    await holds(OLD, 2 * NIM);
  });

  await t.test('two deliberate equal sends pay twice', async () => {
    for (const times of [1, 2]) {
      await send(TWICE, '5');
      await app.approve();
      await page.see(/In a block|Final|Paid/, '.outcome');
      assert.equal(await chain.balance(TWICE), times * 5 * NIM);
    }
  });

  await t.test(
    'Cashlinks that an earlier batch makes are not made anew unasked, and shown ones are',
    async () => {
      const links = async () => (await page.call('cashlink_list')).length;
      async function ask(amount) {
        await page.go('cashlinks');
        await page.click('New Cashlink');
        await page.fill('Amount', amount);
        await page.click('Review');
      }
      async function approve() {
        const guard = await app.guard();
        await guard.fill('Password', PASSWORD);
        await guard.click('Approve and fill');
        await guard.click('Done');
        await app.guardClosed(guard);
      }
      await ask('3');
      await page.see('Batch 3 makes these Cashlinks already');
      await page.axe();
      assert.equal(await links(), 1);
      await page.click('Make them once more');
      await approve();
      for (const count of [3, 4]) {
        await ask('4');
        await approve();
        assert.equal(await links(), count);
      }
      for (const { address, luna } of await page.call('cashlink_list'))
        assert.equal(await chain.balance(address), luna);
    },
  );

  await t.test('a cold list that overlaps an exported one is amended', async () => {
    const [cold, list] = [await Wallet.create(chain, { nim: 1 }), rows('window repeats/cold', 4)];
    await page.call('watch_address', { address: cold.address, name: 'Treasury' });
    async function exportList(name, rows) {
      await page.go('tools?tool=cold');
      await page.click('Export payments');
      await page.click('A list');
      app.chooseFile(cold.file(name, csv(rows)));
      await page.click('Choose a list');
      await page.see(`in ${rows.length} rows`);
      app.chooseFile(cold.home);
      await page.click('Save unsigned file');
    }
    await exportList('first.csv', list.slice(0, 3));
    await page.see('Exported 3 payments');
    await exportList('first.csv', list.slice(0, 3));
    await page.see('which was exported before');
    await exportList('second list.csv', list.slice(1));
    await page.see(/0 paid, 2 on the way, 0 still owed.*Pay in full as a new run/);
    await page.axe();
    await page.click('Pay only the difference');
    await page.gone('Export unsigned payments');
    const signed = join(cold.home, 'signed.json');
    await cold.ok(['cold', 'sign', join(cold.home, 'second-list-unsigned.json'), '-o', signed, '--yes']);
    app.chooseFile(signed);
    await page.click('Import signed file');
    await page.see(/3 of 3 paid.*This corrects batch/);
    await chain.assertPaid(list.slice(1));
    await chain.assertPaid([list[0]], 0);
  });

  await t.test('the guard shows what a correction leaves out, and who got another amount', async () => {
    const list = rows('window repeats/amend', 5).map((row, at) => ({ ...row, label: `Payee ${at + 1}` }));
    async function pay(rows, amend) {
      await page.call('paste_list', { text: csv(rows) });
      const { revision } = await page.call('draft_state');
      await page.run((args) => void window.__TAURI_INTERNALS__.invoke('pay_draft', args), {
        revision,
        intent: { repeat: 'never', amend },
      });
    }
    await page.go('contacts');
    await pay(list.slice(0, 3), null);
    await app.approve();
    await page.see('Pasted list: paid');
    const [{ batch }] = await wallet.batches();
    await until('the report', () => isReported(batch));

    await pay([{ ...list[0], luna: 7 * NIM }, ...list.slice(1)], batch);
    const guard = await app.guard();
    await guard.see(`This corrects batch ${batch} 2 rows are left out because they are paid.`);
    await guard.see(`Payee 1 ${list[0].address} Got ${nim(list[0].luna)} NIM; line 2 says 7 NIM.`);
    await guard.see('Approve 2 payments');
    await guard.axe();
    await app.approve();
    await page.go(`batches?id=${batch + 1}`);
    await page.see(/2 of 3 paid.*7 NIM is still owed.*got another amount \(line 2\)/);
    await page.axe();
    await page.click('Dismiss');
    await page.click('Leave it unpaid');
    await page.see('You closed this batch');
    await page.gone('Outstanding');
    assert.ok((await page.call('open_batches')).every((open) => open.batch < batch));
    await chain.assertPaid(list);
  });
}

async function unknownRows(t) {
  const chain = await Chain.start('--short-epochs', '--mempool-limit', 10);
  t.after(() => chain.stop());
  const list = rows('window unknown', 60).map((row, at) => ({ ...row, label: `Payee ${at + 1}` }));
  const wallet = await Wallet.create(chain, { nim: 1 });
  await cutOff(wallet, ['pay', wallet.file('list.csv', csv(list)), ...NOW], list[0]);
  // An honest node hides nothing, so the history is made not to add up: the earlier balance is
  // falsified, and the address is emptied, since a way from zero to zero shows nothing.
  sql(wallet, 'UPDATE batches SET anchor_balance = anchor_balance + 1');
  const other = await Wallet.create(chain, { words: wallet.words });
  await other.ok(['send', address('window unknown/elsewhere'), 'all', ...NOW]);
  await chain.untilBlocks(VALIDITY);

  const app = await open(t, wallet);
  const page = app.wallet;
  await page.click('list.csv');
  await until(
    'the rows to be given up on',
    async () => !(await page.call('batch_progress', { id: 1 })).counts.sent,
  );
  const { unknown } = await wallet.counts();
  await page.see(`The outcome of ${unknown} rows is unknown`);
  await page.axe();

  await page.click('Say what happened');
  let guard = await app.guard();
  await guard.see(`Were these ${unknown} payments made?`);
  await guard.click('Cancel');
  await app.guardClosed(guard);
  assert.equal((await wallet.counts()).unknown, unknown);

  await page.click('Unknown');
  await page.see('Unknown', '[role=rowgroup]');
  await page.run(() => document.querySelector('[role=grid]').focus());
  await page.press('ArrowDown', 'Enter');
  await page.click('Say what happened');
  guard = await app.guard();
  await guard.see('Was this payment made?');
  await guard.click('No, not paid');
  await guard.click('Record my word');
  await app.guardClosed(guard);
  await page.see(`The outcome of ${unknown - 1} rows is unknown`);

  await page.click('Say what happened');
  guard = await app.guard();
  await guard.click('No, not paid');
  await guard.see('pays these recipients twice');
  await guard.axe();
  await guard.click('Record my word');
  await app.guardClosed(guard);
  await page.see(`is still owed in ${unknown} payments`);
  await page.see('Pay the rest');

  app.chooseFile(wallet.home);
  await page.click('More for this batch');
  await page.click('Save a receipt to print');
  await page.see('Receipt saved as list-receipt-1.html');
  const receipt = readFileSync(join(wallet.home, 'list-receipt-1.html'), 'utf8');
  assert.equal(receipt.match(/settled by the payer’s word/g).length, unknown);
  const shown = (await wallet.ok(['batch', 'show', 1])).rows;
  await chain.assertPaid(shown.map((row) => ({ ...row, luna: row.vouched ? 0 : row.luna })));
}
