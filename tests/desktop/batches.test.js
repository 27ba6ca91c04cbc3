// A batch in the window: going on after a crash, closing, stopping, paying the rest, and the end.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Chain } from '../support/chain.js';
import { csv, rows } from '../support/lists.js';
import { scratch } from '../support/paths.js';
import { Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';
import { open } from '../support/window.js';

/** A session bus of the test's own, with no services, and all that is said to the notification server. */
async function notifications(t) {
  const config = join(scratch(), 'bus.conf');
  const policy =
    '<policy context="default"><allow send_destination="*" eavesdrop="true"/><allow eavesdrop="true"/><allow own="*"/></policy>';
  writeFileSync(config, `<busconfig><listen>unix:dir=${scratch()}</listen>${policy}</busconfig>`);
  const bus = spawn('dbus-daemon', ['--nofork', '--print-address', `--config-file=${config}`]);
  t.after(() => bus.kill());
  const seen = { address: String(await once(bus.stdout, 'data')).trim(), text: '' };
  const monitor = spawn('dbus-monitor', [
    '--address',
    seen.address,
    'interface=org.freedesktop.Notifications',
  ]);
  t.after(() => monitor.kill());
  monitor.stdout.on('data', (text) => (seen.text += text));
  await until('the monitor', () => seen.text);
  return seen;
}

test('a batch that a crash interrupted is finished from the window', async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = await Wallet.create(chain, { nim: 1000 });
  const list = rows('window batch', 1200).map((row, index) => ({
    ...row,
    label: `<b>Payee ${index + 1}</b>`,
  }));

  // At one row a second it is still running however slow the machine is.
  const paying = wallet.start(['pay', wallet.file('wages.csv', csv(list)), '--yes', '--rate', 1]);
  await until('all rows to be signed', async () => {
    const counts = await wallet.counts();
    return counts.signed && !counts.planned;
  });
  await paying.kill();
  const paid = async () => {
    const { included = 0, final = 0 } = await wallet.counts();
    return included + final;
  };
  const before = await paid();

  const bus = await notifications(t);
  const app = await open(t, wallet, { env: { DBUS_SESSION_BUS_ADDRESS: bus.address } });
  const page = app.wallet;

  await t.test('it goes on by itself, and shows its pace', async () => {
    await until('more rows to be paid', async () => (await paid()) > before + 2, { every: 1000 });
    await page.click('Batches');
    await page.see('1,200 payments');
    await page.axe();
    await page.click('wages');
    await page.see(/a second · about .* left/);
    await page.axe();
  });

  await t.test('the table draws only what is in sight, by keyboard and by state', async () => {
    await page.see('<b>Payee 1</b>');
    assert.ok((await page.run(() => document.querySelectorAll('[role=row]').length)) < 50);
    await page.run(() => document.querySelector('[role=grid]').focus());
    await page.press('End');
    await page.see('<b>Payee 1200</b>');
    await page.press('Enter');
    await page.see(list.at(-1).address, 'dialog[open]');
    await page.axe();
    await page.click('Close');
    await page.click('Waiting');
    await page.see('Waiting', '[role=rowgroup]');
    assert.doesNotMatch(await page.text('[role=rowgroup]'), /In a block|Final/);
    await page.click('All');
  });

  await t.test('closing the window explains what would happen', async () => {
    await app.shortcut('alt+F4');
    await page.see('Payments are still under way');
    await page.axe();
    await page.click('Keep paying');
    await page.gone('Payments are still under way');
  });

  const waiting = async () => (await page.call('batch_progress', { id: 1 })).counts.signed;

  await t.test('a row is found by its label, its address or its transaction', async () => {
    await page.fill('Search this batch', 'payee 1100<');
    await page.see('Found: 1 of 1,200 rows');
    await page.see('<b>Payee 1100</b>', '[role=rowgroup]');
    await page.axe();
    await page.fill('Search this batch', list[700].address.slice(10, 24).toLowerCase());
    await page.see('<b>Payee 701</b>', '[role=rowgroup]');
    await page.fill('Search this batch', 'nobody');
    await page.see('Found: 0 of');
    const { hash } = (await wallet.ok(['batch', 'show', 1])).rows[899];
    await page.go(`batches?id=1&hash=${hash}`);
    await page.see('<b>Payee 900</b>', '[role=row].active');
  });

  await t.test('it is paused, resumed and paced', async () => {
    await page.click('Pause');
    await page.see('This batch is paused');
    await page.axe();
    const left = await waiting();
    await chain.untilBlocks(4);
    assert.equal(await chain.balance(list.at(-left).address), 0);
    await page.click('More for this batch');
    await page.click('Change the pace');
    await page.fill('Payments a second', '0');
    await page.see('Give a whole number');
    await page.fill('Payments a second', '2');
    await page.axe();
    await page.click('Save');
    await page.click('Resume');
    await until('the next row', async () => (await chain.balance(list.at(-left).address)) > 0);
    assert.equal((await wallet.batches())[0].rate, 2);
  });

  await t.test('Stop pauses at once, asks, and then cancels the rows never sent', async () => {
    await page.click('Stop');
    await page.see('It is paused');
    let left = await waiting();
    await page.click('Keep paying');
    await until('the next row', async () => (await chain.balance(list.at(-left).address)) > 0);

    await page.click('Stop');
    left = Number((await page.see(/([\d,]+) rows have not been sent/))[1].replace(',', ''));
    await page.axe();
    await chain.untilBlocks(4);
    await page.click('Stop the batch');
    await page.see(`is still owed in ${left.toLocaleString('en')} payments`);
    assert.equal((await wallet.counts()).cancelled, left);
    await chain.assertPaid(list.slice(-left, 5 - left), 0);
    await page.axe();
  });

  await t.test('"Pay the rest" takes one approval for exactly those rows', async () => {
    const { cancelled } = await wallet.counts();
    await page.click('Pay the rest');
    await (await app.guard()).see(`Approve ${cancelled.toLocaleString('en')} payments`);
    await app.approve();
    await until('the rest to begin', async () => (await paid()) > list.length - cancelled, { every: 1000 });
    await page.click('Stop');
    await page.click('Stop the batch');
  });

  await t.test('the end is announced, and the receipt agrees with the chain', async () => {
    await until(
      'the end',
      async () => (await page.call('batch_progress', { id: 1 })).activity === 'finished',
      { every: 1000 },
    );
    const { final } = await wallet.counts();
    await page.see(`${final} of 1,200 paid Partly paid`);
    await until('the notification', () => bus.text.includes(`${final} of 1200 rows are paid`));

    const receipt = join(wallet.home, 'receipt.csv');
    app.chooseFile(receipt);
    await page.click('Save receipt');
    await page.see('Receipt saved as receipt.csv');
    const lines = readFileSync(receipt, 'utf8').trim().split('\n').slice(1);
    assert.equal(lines.length, list.length);
    const isPaid = (_, index) => /,final,[0-9a-f]{64},\d+,/.test(lines[index]);
    assert.equal(list.filter(isPaid).length, final);
    await chain.assertPaid(list.filter(isPaid));
    await chain.assertPaid(list.filter((row, index) => !isPaid(row, index)).slice(0, 50), 0);
  });
});
