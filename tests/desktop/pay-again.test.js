// A list that an earlier batch has rows of, in the real window, judged by the node's balances.

import assert from 'node:assert/strict';
import test from 'node:test';
import { Chain } from '../support/chain.js';
import { address, csv, rows, total } from '../support/lists.js';
import { Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';
import { open } from '../support/window.js';

const DIALOG = 'dialog[open]';
const SUMS = '[aria-label=Summary]';
const FUNDS = 1000 * 100_000;

test('a list that was stopped and is opened again', async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = await Wallet.create(chain, { nim: 1000 });
  const app = await open(t, wallet);
  const page = app.wallet;

  async function choose(name, list) {
    await page.click('Pay a list');
    app.chooseFile(wallet.file(name, csv(list)));
    await page.click('Choose a file');
    await page.see(name, 'h1');
  }
  const countsOf = async (id) => (await wallet.batches()).find(({ batch }) => batch === id)?.counts ?? {};
  const untilEnded = (id) =>
    until(`the end of batch ${id}`, async () => {
      const states = Object.keys(await countsOf(id));
      return states.length > 0 && !states.some((state) => ['planned', 'signed', 'sent'].includes(state));
    });

  /** Pays at one row a second, so that it is still running however slow the machine is. */
  async function payAndStop(name, list, id) {
    await choose(name, list);
    await page.click('Options');
    await page.fill('Pace', '1');
    await page.click('Save');
    await page.click(`Pay ${list.length} rows`);
    await app.approve();
    await until('the first payments', () => chain.balance(list[1].address));
    await wallet.ok(['batch', 'stop', id]);
    await untilEnded(id);
    const { cancelled } = await countsOf(id);
    assert.ok(cancelled > 0);
    return { paid: list.length - cancelled, owed: cancelled };
  }
  /** What the button "Pay the rest" asks for, whether or not the batch still shows it. */
  async function tryToPayTheRest(id) {
    await until('the window to show the end', async () => (await wallet.batches())[0].reported);
    await assert.rejects(page.call('pay_the_rest', { id, options: { again: false } }), {
      code: 'nothing_to_pay',
    });
  }
  const named = (list) => list.map((row, index) => ({ ...row, label: `Payee ${index + 1}` }));

  // The list takes all the funds, so that the balance no longer covers it once a row is paid.
  const wages = named(rows('stopped', 300));
  wages[299].luna += FUNDS - total(wages);

  await t.test('paying the difference comes first, and leaves the first batch owing nothing', async () => {
    const { paid, owed } = await payAndStop('wages.csv', wages, 1);
    await choose('wages.csv', wages);
    await page.see(`Batch 1 has 300 of these rows too: ${paid} paid, ${owed} still owed.`);
    await page.click('Warnings', 'label');
    await page.see(/recent batch/i, '[role=grid]');
    assert.doesNotMatch(await page.text(), /Skip .*just paid/);
    await page.axe();

    await page.click('Pay 300 rows');
    await page.see(
      new RegExp(
        `Pay only the difference ${owed} payments.*Open batch 1.*Pay in full as a new run.*${paid} rows are paid a second time`,
      ),
      DIALOG,
    );
    await page.axe();
    await page.click('Pay only the difference');
    await (await app.guard()).see(`Approve ${owed} payments`);
    await app.approve();
    await untilEnded(2);
    await tryToPayTheRest(1);
    await chain.assertPaid(wages);
    assert.equal(await chain.balance(wallet.address), 0);
  });

  await t.test('nobody is paid twice by skipping the paid rows and paying the others anew', async () => {
    await chain.fund(wallet.address, 1000);
    const prizes = rows('skipped', 200);
    const { owed } = await payAndStop('prizes.csv', prizes, 3);
    await choose('prizes.csv', prizes);
    await page.call('skip_draft_rows', { selection: 'recentlyPaid', skipped: true });
    await page.click(`Pay ${owed} rows`);
    await page.click('Pay in full as a new run');
    await app.approve();
    await untilEnded(4);
    await tryToPayTheRest(3);
    await chain.assertPaid(prizes);
    assert.equal((await wallet.batches())[0].owedLuna, 0, 'rows skipped as paid are not owed');
  });

  await t.test('rows that were skipped as paid stay on the list that pays the difference', async () => {
    const gifts = rows('skipped, then amended', 200);
    const { owed } = await payAndStop('gifts.csv', gifts, 5);
    await choose('gifts.csv', gifts);
    await page.call('skip_draft_rows', { selection: 'recentlyPaid', skipped: true });
    await page.click(`Pay ${owed} rows`);
    await page.click('Pay only the difference', `${DIALOG} button`);
    await app.approve();
    await untilEnded(6);
    await chain.assertPaid(gifts);
    const receipt = (await wallet.run(['batch', 'report', 6], { json: false })).stdout;
    assert.equal(receipt.match(/,(included|final),/g).length, 200);
    assert.doesNotMatch(receipt, /skipped|Not in the corrected list/i);
  });

  await t.test('identical rows are timed, and merged', async () => {
    const tips = Array(3000).fill({ address: address('identical'), luna: 1 });
    await choose('tips.csv', tips);
    await page.see(/3,000 rows are identical, so paying them takes about \d+ min/);
    await page.click('Merge them');
    await page.see('Payments 1 Total 0.03 NIM', SUMS);
    await page.gone('identical');
  });
});
