// The review screen in the real window, from a file to the balances that the node reports.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { Chain } from '../support/chain.js';
import { NETWORK_ID, contract } from '../support/contracts.js';
import { address, csv, rows } from '../support/lists.js';
import { fixture } from '../support/paths.js';
import { Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';
import { open } from '../support/window.js';

const [A, B, C, D, E] = ['a', 'b', 'c', 'd', 'e'].map((seed) => address(`review/${seed}`));
const ENTER = '\ue007';
const TABLE = '[role=grid]';
const SUMS = '[aria-label=Summary]';

test('reviewing a list', async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = await Wallet.create(chain, { nim: 5000 });
  const app = await open(t, wallet);
  const page = app.wallet;

  async function choose(file) {
    app.chooseFile(file);
    if (await page.call('draft_state')) await page.click('More for this list');
    await page.click('Choose a');
  }
  async function discard() {
    await page.click('Discard');
    await page.see('Drop a spreadsheet here');
  }

  await t.test('the template is saved, and holds no payment', async () => {
    await page.click('Pay a list');
    await page.see('Drop a spreadsheet here');
    await page.axe();
    const template = join(wallet.home, 'template.csv');
    app.chooseFile(template);
    await page.click('Save a template');
    await page.see('Saved as template.csv');
    await choose(template);
    await page.see('The list has no payments');
  });

  await t.test('two readings are asked about with both totals, and can be changed later', async () => {
    await choose(fixture('sheets', 'ambiguous.csv'));
    await page.see(/How much is “3.000”.*4.5 NIM in all.*4,500 NIM in all/);
    await page.axe();
    await page.click('With a decimal comma');
    await page.see(/Payments 2 Total 4,500 NIM Fees 0 NIM Balance after 500 NIM/, SUMS);
    await page.see('Decimal comma');
    await page.click('Change how the file is read');
    await page.axe();
    await page.select('Decimal mark', 'Point');
    await page.click('Done');
    await page.see('Total 4.5 NIM', SUMS);
  });

  await t.test('a refused file leaves the draft as it was', async () => {
    await choose(fixture('sheets', 'picture.csv'));
    await page.see('This file is a picture');
    await page.see('Total 4.5 NIM', SUMS);
    await choose(fixture('sheets', 'too-precise.csv'));
    await page.see('five decimals changes the total by -0.00000023 NIM');
    await page.click('Round');
    await page.see('Total 51.72137 NIM', SUMS);
    await page.click('Go back to it');
    await page.see('Total 4.5 NIM', SUMS);
    await discard();
  });

  await t.test('pasted addresses take one amount, and too small a balance blocks them', async () => {
    await page.click('Paste cells');
    await page.fill('Cells or lines', [A, B].join(ENTER));
    await page.click('Read the list');
    await page.fill('Amount for each', '3000');
    await page.click('Continue');
    await page.see('The balance is 1,000 NIM too small', SUMS);
    await discard();

    await page.run((cells) => {
      const event = new Event('paste', { bubbles: true });
      document.body.dispatchEvent(Object.assign(event, { clipboardData: { getData: () => cells } }));
    }, `${A}\t1,5`);
    await page.see('Total 1.5 NIM', SUMS);
    await discard();
  });

  await t.test('a long list is paged, sorted and searched', async () => {
    const list = rows('long', 3000).map((row, index) => ({ ...row, label: `Team ${index + 1}.` }));
    list[1700].luna = 9_900_000;
    await choose(wallet.file('long.csv', csv(list)));
    await page.see('Team 1.', TABLE);
    await page.run((table) => document.querySelector(table).focus(), TABLE);
    await page.press('ArrowDown', ...Array(6).fill('Tab'));
    assert.equal(await page.run(() => document.activeElement.labels[0].textContent.trim()), 'Pay line 2');
    await page.press('Tab');
    assert.ok(await page.run((sums) => document.querySelector(sums).contains(document.activeElement), SUMS));
    await page.run((table) => void (document.querySelector(table).scrollTop = 1e9), TABLE);
    await page.see('Team 3000.', TABLE);
    assert.ok((await page.run(() => document.querySelectorAll('[role=row]').length)) < 100);
    await page.click('Amount (NIM)');
    await page.see(/Team 1701\. 99 ?$/, TABLE);
    await page.fill('Search', list[2499].address.slice(10, 24).toLowerCase());
    await page.see('Team 2500.', TABLE);
    await page.gone('Team 1701.', TABLE);
    await discard();
  });

  await t.test('a contract among the recipients is found before the approval', async () => {
    await choose(wallet.file('contract.csv', `${A},1\n${await contract(chain, NETWORK_ID.practice)},2`));
    await page.click('Pay 2 rows');
    await page.see(/2 The recipient is a contract/, TABLE);
    await page.see('One row has an error', SUMS);
    await discard();
  });

  await t.test('every problem is listed, and rows are mended, skipped and merged', async () => {
    await page.call('save_contact', { name: 'Treasury', address: A, replaces: null });
    const lines = [
      'Name;Wallet;Amount;Message',
      `<b>Design</b>;${A};10,5;Invoice 7`,
      `Support;${B.slice(0, -1)};20;`,
      `Sales;${C};tbd;`,
      `Ourselves;${wallet.address};1;`,
      `Hosting;${D};5;`,
      `Hosting;${D};5;`,
      `Later;${E};7;`,
    ];
    await choose(wallet.file('december.csv', lines.join('\n')));
    await page.see(
      /3 .*this one has 35.* 4 “tbd” is not an amount.* 5 .*sending address.* 7 .*as line 6/,
      TABLE,
    );
    await page.see('3 rows have errors', SUMS);
    await page.axe();

    await page.click('Edit line 3');
    await page.fill('Address', B.replaceAll(' ', ''));
    await page.axe();
    await page.click('Save');
    await page.see('2 rows have errors', SUMS);
    await page.gone('this one has 35', TABLE);
    await page.click('Edit line 4');
    await page.fill('Amount', '30');
    await page.click('Save');
    await page.click('Skip the bad row');
    await page.see('Treasury <b>Design</b>', TABLE);
    await page.click('Pay line 8');
    await page.see('Payments 5 ', SUMS);
    await page.click('Merge');
    await page.see('In line 6', TABLE);
    await page.axe();

    await page.click('Options');
    await page.fill('Default message', 'December');
    await page.fill('Fee', '0.0020');
    await page.axe();
    await page.click('Save');
    await page.see('Payments 4 Total 70.5 NIM Fees 0.008 NIM Balance after 4,929.492 NIM', SUMS);
    await page.see('4 messages go on chain. Labels stay private.', SUMS);
  });

  await t.test('the changes outlast another reading and a look elsewhere', async () => {
    await page.click('Change how the file is read');
    await page.select('Use of column “Message”', 'Not used');
    await page.click('Done');
    await page.gone('Invoice 7', TABLE);
    await page.click('Overview');
    await page.click('Pay a list');
    await page.see('Payments 4 Total 70.5 NIM', SUMS);

    const saved = join(wallet.home, 'saved.csv');
    app.chooseFile(saved);
    await page.click('More for this list');
    await page.click('Save these payments');
    await page.see('Saved as saved.csv');
    assert.ok(readFileSync(saved, 'utf8').includes(`${D},10,December,Hosting\r\n`));
  });

  await t.test('exactly what was reviewed is paid', async () => {
    const { revision } = await page.call('draft_state');
    await assert.rejects(
      page.call('pay_draft', { revision: revision - 1, intent: { repeat: 'never', amend: null } }),
      {
        code: 'draft_changed',
      },
    );
    await page.click('Pay 4 rows');
    await (await app.guard()).see('2 rows of the list are skipped');
    await app.approve();
    const balances = () => Promise.all([A, B, C, D, E].map((recipient) => chain.balance(recipient)));
    await until('the payments', async () => (await balances()).filter(Boolean).length === 4);
    assert.deepEqual(await balances(), [1_050_000, 2_000_000, 3_000_000, 1_000_000, 0]);
    await until('the batch screen', () => page.run(() => location.hash === '#/batches?id=1'));
    assert.equal(await page.call('draft_state'), null);
  });

  await t.test(
    'a past batch starts a new list, with its skipped rows, and the others known as just paid',
    async () => {
      await page.click('Pay a list');
      await page.click('Use again');
      await page.click('Keep them');
      await page.gone('The messages are last time’s');
      await page.see('Payments 6 ', SUMS);
      await page.click('Skip the bad row');
      await page.click('Pay line 6');
      await page.see('Payments 4 Total 70.5 NIM Fees 0.008 NIM', SUMS);
      await page.click('Warnings', 'label');
      await page.see('The recent batch 1 has the same amount', TABLE);
      await page.click('Pay 4 rows');
      await page.see('This list has been paid before');
      await page.click('Cancel');
      await page.call('skip_draft_rows', { selection: 'recentlyPaid', skipped: true });
      await page.see('Every row is skipped', SUMS);
      await page.go('pay?batch=1');
      await page.see('Payments 6 Total 78.5 NIM', SUMS);
    },
  );
});
