// Nimiq Pay's words and contracts in the window, judged by the node.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Chain } from '../support/chain.js';
import { FORTNIGHT, fundedOwner } from '../support/owner.js';
import { PASSWORD, Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';
import { launch } from '../support/window.js';

test('contracts in the window', async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const [me, customer] = [await fundedOwner(chain, 100), await fundedOwner(chain, 100)];
  const vested = {
    owner: me.address,
    start: Date.now() - 1.5 * FORTNIGHT,
    millis: FORTNIGHT,
    step: 1_000_000,
  };
  const [, theirs, gift] = await Promise.all([
    me.htlc(4_000_000),
    customer.htlc(500_000),
    customer.vesting(3_000_000, vested),
  ]);
  await customer.pay(me.address, 500_000, { from: theirs, message: 'Order 7' });
  const wallet = new Wallet(chain);
  const app = await launch(t, wallet);
  const page = app.wallet;

  await t.test('12 words are imported, and their balance in an HTLC is shown', async () => {
    await page.click('Import an account');
    const guard = await app.guard();
    await guard.fill('Recovery words', me.words);
    await guard.see('12 words');
    await guard.click('Continue');
    await guard.see(me.address);
    await guard.see('has no Login File');
    await guard.fill('New password', PASSWORD);
    await guard.fill('Repeat password', PASSWORD);
    await guard.click('Import account');
    await app.guardClosed(guard);
    await page.see(/In contracts.*Locked 40 NIM/s);
  });

  await t.test('a vesting contract is added and reclaimed', async () => {
    await page.click('Show contracts');
    await page.click('Add by address');
    await page.fill('The contract’s address', theirs);
    await page.click('Add contract');
    await page.see('has been emptied');
    await page.fill('The contract’s address', gift);
    await page.click('Add contract');
    await page.see(/Available 10 NIM Locked 20 NIM.*The next part is free/s);
    await page.axe();
    await page.click('Reclaim');
    const guard = await app.guard();
    await guard.see('Stays locked');
    await app.authenticate('Reclaim');
    await until('the reclaim', async () => (await chain.balance(gift)) === 2_000_000);
    assert.equal(await chain.balance(me.address), 7_500_000);
    await page.see(/Available 0 NIM Locked 20 NIM/);
  });

  await t.test('a reply goes to the real payer, and Send refuses the contract', async () => {
    await page.click('History');
    await page.see('Order 7');
    await page.click(customer.address.slice(0, 9));
    await page.see(customer.address, 'dialog[open]');
    await page.see('Never send money to it');
    await page.click('Send back');
    const typed = () => page.run(() => document.querySelector('[role=combobox]').value);
    await until('the payer in Send', async () => (await typed()) === customer.address);
    await page.fill('To', theirs);
    await page.see(`Its owner is ${customer.address}`);
    await page.click('Pay the owner instead');
    await until('the owner in Send', async () => (await typed()) === customer.address);
  });

  await t.test('a list that pays the contract is refused, naming the owner', async () => {
    await page.click('Pay a list', 'nav a');
    app.chooseFile(wallet.file('refunds.csv', `${customer.address},1\n${theirs},2`));
    await page.click('Choose');
    await page.click('Pay 2 rows');
    await page.see(`2 (→ ${customer.address})`);
    await page.see('One row has an error');
    assert.equal(await chain.balance(theirs), 0);
  });

  await t.test('the history is exported for Koinly', async () => {
    await page.click('History');
    await page.click('More actions');
    await page.click('Export for bookkeeping…');
    await page.select('Layout', 'Koinly');
    await page.see('No importer was tried');
    app.chooseFile(join(wallet.home, 'koinly.csv'));
    await page.click('Export', '[type=submit]');
    await page.see(/Exported \d transactions/);
    assert.match(
      readFileSync(join(wallet.home, 'koinly.csv'), 'utf8'),
      /^Date,Sent Amount.*,5,NIM,.*Order 7/s,
    );
  });
});
