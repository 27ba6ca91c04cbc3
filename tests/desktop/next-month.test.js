// The second month in the real window: what has changed, and a draft that is there after quitting.

import assert from 'node:assert/strict';
import { existsSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { Chain } from '../support/chain.js';
import { address, csv } from '../support/lists.js';
import { Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';
import { open } from '../support/window.js';

const TABLE = '[role=grid]';
const SUMS = '[aria-label=Summary]';
const person = (label, nim, message) => ({
  label,
  address: address(`month/${label}`),
  luna: nim * 100_000,
  message,
});
const december = ['Ada', 'Bo', 'Cy', 'Di', 'Ed'].map((name, at) => person(name, 10 + at, 'December payroll'));
const [ada, bo, cy, di] = december.map((row) => ({ ...row, luna: row.luna, message: 'January payroll' }));
const STRANGER = address('month/stranger');
const january = [ada, { ...bo, luna: 2_000_000 }, { ...cy, address: STRANGER }, di, person('Flo', 7)];
const gus = person('Gus', 3);

test('next month', async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = await Wallet.create(chain, { nim: 5000 });
  await wallet.ok(['pay', wallet.file('december.csv', csv(december)), '--yes', '--wait', 'included']);
  let app = await open(t, wallet);
  let page = app.wallet;
  const saved = join(wallet.dir, 'drafts', 'practice');

  async function restart(meanwhile) {
    app.stop();
    meanwhile?.();
    app = await open(t, wallet);
    page = app.wallet;
    await page.click('Pay a list');
  }
  async function choose(name, content) {
    app.chooseFile(wallet.file(name, content));
    await page.click('Choose a file');
    await page.see(name, 'h1');
  }

  await t.test('a past list is not paid with its old messages unasked', async () => {
    await page.click('Pay a list');
    await page.click('Use again');
    await page.see('The messages are last time’s, such as “December payroll”.');
    const { revision } = await page.call('draft_state');
    await assert.rejects(page.call('pay_draft', { revision, intent: { repeat: 'always', amend: null } }), {
      code: 'messages_undecided',
    });
    await page.click('Change all');
    await page.fill('Message for all rows', 'Bonus');
    await page.axe();
    await page.click('Save');
    await page.see(/Ada Bonus.*Ed Bonus/, TABLE);
    await page.gone('December payroll');
    await page.click('Discard');
  });

  await t.test('the rounding is that of the rows that are left', async () => {
    await choose(
      'fine.csv',
      `${address('r1')},1.000001\n${address('r2')},2.000002\n${address('r3')},3.000004`,
    );
    await page.click('Round');
    await page.click('Pay line 3');
    await page.click('Warnings', 'label');
    await page.see('by -0.000003 NIM, from 3.000003 to 3 NIM', TABLE);
    await page.click('Discard');
    await page.click('Discard', 'dialog[open] button');
  });

  await t.test('the review leads with a known name that has another address', async () => {
    await choose('january.csv', csv(january));
    await page.see(
      /“Cy” has another address than last time\. Since batch 1 of .*: 1 amount changed, 1 new, 1 gone\./,
    );
    await page.see(
      new RegExp(
        `Cy Another address ${STRANGER} ${cy.address} .*Bo Another amount .* 20.* 11.*Flo New.*Ed Gone`,
      ),
      TABLE,
    );
    await page.axe();
    await app.theme('dark');
    await page.axe();
  });

  await t.test('the guard window says it again', async () => {
    await page.click('Pay 5 rows');
    await page.click('Pay in full as a new run');
    const guard = await app.guard();
    await guard.see(
      `“Cy” has another address than last time. Now ${STRANGER} Before ${cy.address} Since batch 1`,
    );
    await guard.axe();
    await guard.click('Cancel');
    await app.guardClosed(guard);
  });

  await t.test('the rows stay in sight below many notices in the smallest window', async () => {
    await app.resize(900, 600);
    await page.see('Batch 1 has');
    await page.click('Rows', 'label');
    await page.see('Flo', TABLE);
    const inSight = await page.run((sums) => {
      const { top } = document.querySelector(sums).getBoundingClientRect();
      return [...document.querySelectorAll('.rows [role=row]')].filter(
        (row) => row.getBoundingClientRect().bottom <= top,
      ).length;
    }, SUMS);
    assert.ok(inSight >= 4, `${inSight} rows are in sight`);
  });

  await t.test('the sidebar and the list agree on who pays', async () => {
    const second = (await wallet.ok(['address', 'add'])).address;
    const highlighted = () => page.run(() => document.querySelector('[aria-pressed=true]').title);
    await page.call('rename_address', { address: second, name: 'Bonuses' });
    await page.click('Bonuses');
    await until('the sender', async () => (await page.call('draft_state')).summary.terms.sender === second);
    await page.click('Options');
    await page.select('Pay from', 'Address 1');
    await page.fill('Fee', '0.00138');
    await page.click('Save');
    await page.see(/Fees 0.0069 NIM.*From Address 1/, SUMS);
    assert.equal(await highlighted(), wallet.address);
  });

  await t.test('skips, added rows and options are there after a crash, for the owner alone', async () => {
    await page.click('Pay line 4');
    await page.see('1 gone, 1 skipped.');
    await page.click('Add a row');
    await page.fill('Address', gus.address);
    await page.fill('Amount', '3');
    await page.fill('Label', 'Gus');
    await page.axe();
    await page.click('Save');
    await page.see('Payments 5 Total 53 NIM', SUMS);
    await until('the disk', () => readFileSync(join(saved, 'draft.json'), 'utf8').includes('Gus'));
    for (const path of [saved, ...readdirSync(saved).map((name) => join(saved, name))])
      assert.equal(statSync(path).mode & 0o077, 0, path);

    await restart(() => wallet.file('january.csv', 'The file has changed since.'));
    await page.see('Payments 5 Total 53 NIM Fees 0.0069 NIM', SUMS);
    await page.click('Pay 5 rows');
    await page.click('Pay in full as a new run');
    await app.approve();
    const paid = [...december, ...january.filter(({ label }) => label !== 'Cy'), gus];
    await page.see(/5 of \d paid/);
    await chain.assertPaid(paid);
    assert.equal(await chain.balance(STRANGER), 0);
    assert.deepEqual(readdirSync(saved), []);
  });

  await t.test('the skipped row stays with the batch, and is doubted again in the next list', async () => {
    const [{ skippedRows, owedLuna }] = await wallet.batches();
    assert.deepEqual({ skippedRows, owedLuna }, { skippedRows: 1, owedLuna: cy.luna });
    await page.go('pay?batch=2');
    await page.see('“Cy” has another address than last time.');
    await page.click('Discard');
    await page.see('Drop a spreadsheet here');
  });

  await t.test('a draft of a later version is set aside, and not in the way', async () => {
    await restart(() => writeFileSync(join(saved, 'draft.json'), '{"version":2}'));
    await page.see('The list that was open last time cannot be brought back');
    assert.ok(existsSync(join(`${saved}.unread-1`, 'draft.json')));
    await choose('february.csv', csv([ada]));
  });
});
