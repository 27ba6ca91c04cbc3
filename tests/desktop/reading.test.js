// Tables with a second reading in the real window: payments, Cashlinks and contacts.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { Chain } from '../support/chain.js';
import { address } from '../support/lists.js';
import { PASSWORD, Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';
import { open } from '../support/window.js';

const [A, B, C, D] = ['a', 'b', 'c', 'd'].map((seed) => address(`reading/${seed}`));
const DIALOG = 'dialog[open]';
const FILE = '[aria-label="The first rows of the file"]';
const SUMS = '[aria-label=Summary]';

test('a table is asked about wherever it is read', async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = await Wallet.create(chain, { nim: 5000 });
  const app = await open(t, wallet);
  const page = app.wallet;

  const offer = (name, ...lines) => app.chooseFile(wallet.file(name, lines.join('\n')));
  async function choose(name, ...lines) {
    offer(name, ...lines);
    if (await page.call('draft_state')) await page.click('More for this list');
    await page.click('Choose a');
    await page.see(name, 'h1');
  }
  const HEAD = 'Name,Wallet,Gross,Tax,Payable';

  await t.test('each choice has its total, beside the first rows of the file', async () => {
    await page.click('Pay a list');
    await choose('may.csv', HEAD, `Ada,${A},100,20,80`, `Bo,${B},250,50,200`);
    await page.see(
      /Which column holds the amounts.*“Gross” 350 NIM in all · 2 rows.*“Payable” 280 NIM in all/,
    );
    await page.see(/Ada .* 100 20 80/, FILE);
    await page.axe();
    await page.click('Column “Payable”');
    await page.see('Total 280 NIM', SUMS);
    await page.see(/Amounts from the column “Payable”.*Answer remembered/);
  });

  await t.test('the answer holds for the next file, is shown, and can be undone', async () => {
    const june = ['june.csv', HEAD, `Ada,${A},110,22,88`, `Bo,${B},250,50,200`];
    await choose(...june);
    await page.see('Total 288 NIM', SUMS);
    await page.see('As you answered last time');
    await page.click('Pay line 3');
    await page.see('Total 88 NIM', SUMS);
    await page.click('Forget the answer');
    await page.see('Which column holds the amounts');
    assert.equal((await wallet.run(['check', join(wallet.home, 'june.csv')])).code, 3);
    await page.click('Column “Gross”');
    await page.see('Payments 1 Total 110 NIM', SUMS);
  });

  await t.test('a column takes another role in the grid', async () => {
    await page.click('Columns', 'label');
    await page.axe();
    await page.select('Use of column “Payable”', 'Amount');
    await page.see('Total 88 NIM', SUMS);
    await page.select('Use of column “Name”', 'Message');
    await page.see('One message goes on chain', SUMS);
    await page.click('Discard');
    await page.click('Discard', `${DIALOG} button`);
    await page.see('Drop a spreadsheet here');
  });

  await t.test('a column of marks selects rows with one click', async () => {
    await choose('marks.csv', 'Address,Amount,Status', `${A},1,Paid`, `${B},20,Open`, `${C},300,Paid`);
    await page.see('The column “Status” marks 2 rows of 301 NIM in all');
    await page.click('Leave out');
    await page.see('Payments 1 Total 20 NIM', SUMS);
    await page.see('2 marked rows of 301 NIM in all are left out');
    await page.click('Columns', 'label');
    await page.axe();
    await page.click('“Paid”');
    await page.see('Payments 3 Total 321 NIM', SUMS);
    await page.click('“Open”');
    await page.see('Payments 2 Total 301 NIM', SUMS);
  });

  await t.test('a subtotal that repeats its address is asked about with both totals', async () => {
    const lines = [
      `Ada,${A},10`,
      `Ada,${A},15`,
      `Ada Total,${A},25`,
      `Bo,${B},7`,
      `Bo,${B},4`,
      `Bo Total,${B},11`,
    ];
    await choose('subtotals.csv', 'Name,Address,Amount', ...lines);
    await page.see(/look like totals of other rows.*Leave out: 36 NIM Pay too: 72 NIM/);
    await page.click('Leave out');
    await page.see('Payments 4 Total 36 NIM', SUMS);
  });

  await t.test('contacts are imported by the chosen column, and exported for the web wallet', async () => {
    await page.click('Contacts');
    offer('team.csv', 'Name,Wallet,Changed to', `Ada,${A},${C}`, `Bo,${B},${D}`);
    await page.click('Import');
    await page.see(/Which column holds the addresses.*“Wallet” 2 rows.*“Changed to” 2 rows/, DIALOG);
    await page.axe();
    await page.click('Column “Changed to”');
    await page.see('2 contacts', DIALOG);
    await page.axe();
    await page.click('Import');
    await page.see('2 contacts were added');

    const exported = join(wallet.home, 'contacts.json');
    app.chooseFile(exported);
    await page.click('Export');
    await page.axe();
    await page.click('For the Nimiq Wallet');
    await page.see('Saved as contacts.json');
    assert.deepEqual(JSON.parse(readFileSync(exported, 'utf8')), [
      { label: 'Ada', address: C },
      { label: 'Bo', address: D },
    ]);
  });

  await t.test('a JSON list, and the names of contacts, are paid', async () => {
    await page.click('Pay a list');
    await choose('api.json', JSON.stringify([{ address: A, luna: 150_001 }]));
    await page.see('Total 1.50001 NIM', SUMS);
    await choose('names.csv', 'Recipient,Amount', 'ada,2', `${B},3`);
    await page.click('Pay 2 rows');
    await app.approve();
    await until('the payments', async () => (await chain.balance(B)) && chain.balance(C));
    assert.deepEqual(await Promise.all([A, B, C].map((it) => chain.balance(it))), [0, 300_000, 200_000]);
  });

  await t.test('a list of Cashlinks gets the same question, and its total is no link', async () => {
    await page.go('cashlinks');
    await page.click('New Cashlink');
    await page.click('From a list', 'label');
    offer('gifts.csv', 'Name,Gross,Payable', 'Ada,10,8', 'Bo,25,20', 'Grand total,35,28');
    await page.click('Choose a list');
    await page.see(/“Gross” 35 NIM in all.*“Payable” 28 NIM in all/, DIALOG);
    await page.click('Column “Payable”');
    await page.see(/Line 4 looks like a total.*Leave out 28 NIM in all · 2 rows.*Pay too 56 NIM/, DIALOG);
    await page.click('Leave out');
    await page.see('2 Cashlinks, 28 NIM in all', DIALOG);
    await page.click('Review');
    const guard = await app.guard();
    await guard.fill('Password', PASSWORD);
    await guard.click('', '[type=submit]');
    const links = await until('the links', async () => {
      const all = await page.call('cashlink_list');
      return all.length === 2 && all;
    });
    for (const { label, address } of links) {
      assert.equal(
        await until('the link', () => chain.balance(address)),
        { Ada: 800_000, Bo: 2_000_000 }[label],
      );
    }
  });
});
