// Restaked rows and a list in euros, from the review through the guard to the receipt.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Chain } from '../support/chain.js';
import { address, csv } from '../support/lists.js';
import { Wallet } from '../support/purser.js';
import { MINIMUM_STAKE, makeStakers, stakeOf } from '../support/stakers.js';
import { open } from '../support/window.js';

const ROWS = '[role=rowgroup]';
const [ada, bo] = ['ada', 'bo'].map((name) => address(`price/${name}`));
const EUROS = `Name;Address;Amount (EUR)\nAda;${ada};12,50\nBo;${bo};3,00\n`;

test('a list is restaked, and one in euros is paid at a price', async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = await Wallet.create(chain, { nim: 100_000 });
  const app = await open(t, wallet);
  const page = app.wallet;

  async function choose(name, text) {
    await page.click('Pay a list', 'nav a');
    app.chooseFile(wallet.file(name, text));
    await page.click('Choose a file');
    await page.see(name, 'h1');
  }
  async function price(text) {
    await page.fill('Price of 1 NIM', text);
    await page.click('Convert');
  }

  await t.test('whoever has no stake is named, and paid plainly on request', async () => {
    const stakers = await makeStakers(chain, [MINIMUM_STAKE, MINIMUM_STAKE]);
    const list = [...stakers, { address: address('restake/none') }].map(({ address }, at) => ({
      address,
      luna: 150_000 + at,
      label: `Staker ${at + 1}`,
      message: 'Rewards',
    }));
    await choose('rewards.csv', csv(list));
    await page.click('Options');
    await page.select('Where the money goes', 'To each recipient’s stake');
    await page.click('Save');
    await page.click('Remove all messages');
    await page.click('Pay 3 rows');
    await page.see('1 row cannot be restaked');
    await page.see('The recipient has no stake');
    await page.click('Pay it plainly');
    await page.see('To stake', ROWS);
    await page.axe();
    await page.click('Pay 3 rows');
    const guard = await app.guard();
    await guard.see('2 payments are added to their recipients’ stakes');
    await guard.see('Paid plainly, because they cannot be restaked. Lines: 4.');
    await app.approve();
    await page.see('3 of 3 paid');
    await page.see('To stake', ROWS);
    for (const row of list.slice(0, 2))
      assert.deepEqual(
        [await stakeOf(chain, row.address), await chain.balance(row.address)],
        [MINIMUM_STAKE + row.luna, 0],
      );
    await chain.assertPaid(list.slice(2));
  });

  await t.test('a list in euros asks for its price, and an edit stays in euros', async () => {
    await choose('salaries.csv', EUROS);
    await page.see('The amounts are in EUR');
    await price('833,33');
    await page.see('One NIM cannot cost that');
    await page.axe();
    await price('0,002');
    await page.see('15.50 EUR at 0.002 EUR for 1 NIM');
    await page.run(() => document.querySelector('[role=grid]').focus());
    await page.press('ArrowDown', 'Enter');
    await page.fill('Amount', '13.01');
    await page.click('Save');
    await page.click('Change the price');
    await page.fill('Currency', 'USD');
    await price('0.0012');
    await page.see('its currency has to stay');
    await page.fill('Currency', 'EUR');
    await price('0.0012');
    await page.see(/16.01 EUR at 0.0012 EUR for 1 NIM.*by \+0.000003333 NIM/);
    await page.click('Pay 2 rows');
    const guard = await app.guard();
    await guard.see(/16.01 EUR at 0.0012 EUR.*\+0.000003333 NIM.*10,841.66667 13.01 EUR/);
    await app.approve();
    await page.see('2 of 2 paid');
    await page.see('16.01 EUR at 0.0012 EUR');
    await chain.assertPaid([
      { address: ada, luna: 1_084_166_667 },
      { address: bo, luna: 250_000_000 },
    ]);
    app.chooseFile(wallet.home);
    const name = await page.call('save_printable_receipt', { id: 2 });
    assert.match(readFileSync(join(wallet.home, name), 'utf8'), /0.0012 EUR[^]*<small>13.01 EUR/);
  });

  await t.test('used again, it asks anew, and at another price it is the same list', async () => {
    await page.call('reuse_batch', { id: 2 });
    await page.click('Pay a list', 'nav a');
    await page.see('The amounts are in EUR');
    await price('0.0015');
    await page.see('16.01 EUR at 0.0015 EUR');
    const { earlier, rows } = await page.call('draft_earlier_run');
    assert.deepEqual([earlier.batch, earlier.paid, rows], [2, 2, 0]);
    assert.equal((await page.call('draft_state')).summary.comparison.changedAmount, 0);
  });

  await t.test('a list for cold signing is asked for its price too', async () => {
    const cold = await Wallet.create(chain, { nim: 20_000 });
    await page.call('watch_address', { address: cold.address, name: 'Treasury' });
    await page.go('tools?tool=cold');
    await page.click('Export payments');
    await page.click('A list');
    app.chooseFile(cold.file('bonus.csv', `address,amount\n${ada},$2.40\n`));
    await page.click('Choose a list');
    await price('0.0012');
    await page.see('2.40 USD at 0.0012 USD');
    await page.click('Use this list');
    app.chooseFile(join(cold.home, 'unsigned.json'));
    await page.click('Save unsigned file');
    await page.see('Exported');
    const { conversion, totalLuna } = await wallet.ok(['batch', 'show', 3]);
    assert.deepEqual([conversion.price, totalLuna], ['0.0012', 200_000_000]);
  });
});
