// A new user's first minutes: from an empty folder to a list that is paid, all in the windows.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Chain } from '../support/chain.js';
import { csv, rows, total } from '../support/lists.js';
import { PASSWORD, Wallet } from '../support/purser.js';
import { launch } from '../support/window.js';

test('a new user creates a wallet and pays a list', async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = new Wallet(chain);
  const app = await launch(t, wallet);
  const page = app.wallet;
  const list = rows('journey', 40).map((row, index) => ({
    ...row,
    label: `Payee ${index + 1}`,
    message: 'Thank you',
  }));
  list.push(list[0], list[0]);
  let sender;

  await t.test('the written words are checked, and they are the wallet', async () => {
    await page.see('Welcome aboard');
    await page.axe();
    await page.click('Create a wallet');
    const guard = await app.guard();
    await guard.see('Write down your recovery words');
    await guard.axe();
    const words = (await guard.text('ol')).match(/[a-z]+/g);
    await guard.click('I wrote them down');

    await guard.see('Check your copy');
    const asked = Array.from((await guard.text()).matchAll(/Word (\d+)/g), ([, position]) => position);
    for (const position of asked)
      await guard.fill(`Word ${position}`, position === asked[1] ? 'purser' : words[position - 1]);
    await guard.click('Continue');
    await guard.see(`That is not word ${asked[1]}`);
    await guard.axe();
    await guard.fill(`Word ${asked[1]}`, words[asked[1] - 1].toUpperCase());
    await guard.click('Continue');

    await guard.fill('New password', PASSWORD);
    await guard.fill('Repeat password', 'something else');
    await guard.see('The two passwords differ');
    await guard.axe();
    await guard.fill('Repeat password', PASSWORD);
    await guard.click('Create wallet');
    await app.guardClosed(guard);

    sender = (await Wallet.create(undefined, { words: words.join(' ') })).address;
    await page.see(sender, 'main');
  });

  await t.test('practice funds arrive without a refresh', async () => {
    await page.see('Rehearse with play money');
    await page.axe();
    await page.click('Get practice funds');
    await page.see('Proven on chain 1,000,000 NIM', 'main');
    await page.axe();
  });

  await t.test('a wrong password and a cancelled approval sign nothing', async () => {
    await page.click('Pay a list');
    app.chooseFile(wallet.file('payroll.csv', csv(list)));
    await page.click('Choose a file');
    await page.click('Pay 42 rows');
    const guard = await app.guard();
    await guard.see('Approve 42 payments');
    await guard.see(`${list[1].address} Payee 2`);
    await guard.fill('Password', 'not the password');
    await guard.click('Approve');
    await guard.see('The password is wrong. Nothing was signed.');
    await guard.axe();
    await guard.click('Cancel');
    await app.guardClosed(guard);
    assert.deepEqual(await wallet.batches(), []);
  });

  await t.test('one approval pays every row once, equal rows too', async () => {
    await page.click('Pay 42 rows');
    await app.approve();
    await page.see('42 of 42 paid');
    await page.see(/Payee 1 .*(In a block|Final)/, '[role=grid]');
    await page.axe();
    await chain.assertPaid(list);
    assert.equal(await chain.balance(sender), 100_000_000_000 - total(list));
  });
});
