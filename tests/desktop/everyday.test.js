// The everyday screens, in one run of the real window.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import jsQR from 'jsqr';
import { PNG } from 'pngjs';
import { privateBus } from '../support/bus.js';
import { Chain } from '../support/chain.js';
import { address, csv, lookAlike, rows } from '../support/lists.js';
import { PATIENCE } from '../support/page.js';
import { fixture, vectors } from '../support/paths.js';
import { Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';
import { open } from '../support/window.js';

const HTML = '<img src=x onerror="document.title=1"><b>hi</b>';
const BOB = address('window/bob');
const NOW = ['--yes', '--wait', 'included'];

function decode(file) {
  const { data, width, height } = PNG.sync.read(readFileSync(file));
  return jsQR(new Uint8ClampedArray(data), width, height)?.data;
}

test('the everyday screens', async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const [wallet, alice] = await Promise.all([1000, 1000].map((nim) => Wallet.create(chain, { nim })));
  await wallet.ok(['pay', wallet.file('wages.csv', csv(rows('window/wages', 60))), ...NOW]);
  await wallet.ok(['import', '--words-file', wallet.file('legacy', vectors.legacyAccount.words)]);

  const { DBUS_SESSION_BUS_ADDRESS } = await privateBus(t);
  const monitor = spawn('dbus-monitor', ['--address', DBUS_SESSION_BUS_ADDRESS, 'member=Notify']);
  t.after(() => monitor.kill('SIGKILL'));
  let notified = '';
  monitor.stdout.on('data', (text) => (notified += text));
  const app = await open(t, wallet, { env: { DBUS_SESSION_BUS_ADDRESS } });
  const page = app.wallet;
  const value = (label) =>
    page.run(
      (label) => [...document.querySelectorAll('label')].find((it) => it.innerText === label).control.value,
      label,
    );

  await t.test(
    'receive: the QR code on the screen is the request, and its payment shows by itself',
    async () => {
      await page.click('Receive', 'nav a');
      await page.fill('Amount', '12.5');
      await page.fill('Message', 'é'.repeat(33));
      await page.see('2 bytes too long');
      await page.gone('nimiq:');
      await page.fill('Message', HTML);
      await page.see('%3C%2Fb%3E');
      const link = await page.text('[data-link=link]');
      const picture = join(wallet.home, 'screen.png');
      await until(
        'the code',
        async () => (await page.screenshot(`png24:${picture}`), decode(picture) === link),
        PATIENCE,
      );
      app.chooseFile(join(wallet.home, 'saved.png'));
      await page.click('Save QR code');
      await page.see('Saved as saved.png');
      assert.equal(decode(join(wallet.home, 'saved.png')), link);
      await page.axe();

      await page.click('Overview', 'nav a');
      await page.see('wages.csv');
      await until('the history', async () => (await page.call('history_status')).complete, PATIENCE);
      await alice.ok(['send', link, ...NOW]);
      await page.see('+12.5 NIM');
      await page.see(HTML);
      await until('the notification', () => /Payment received[^]*12\.5 NIM/.test(notified), PATIENCE);
      assert.equal(notified.match(/Payments? received/g).length, 1, 'earlier payments are no news');
      await page.axe();
    },
  );

  await t.test('contacts are added, imported, found, changed and removed', async () => {
    await page.click('Contacts', 'nav a');
    await page.see('No contacts yet');
    await page.click('Add contact');
    await page.fill('Name', '<i>Alice</i>');
    await page.fill('Address', alice.address.toLowerCase());
    await page.axe();
    await page.click('Save');
    await page.click('More for <i>Alice</i>');
    await page.click('Edit');
    await page.fill('Name', 'Alice');
    await page.click('Save');
    await page.gone('<i>');
    app.chooseFile(
      wallet.file('team.csv', `Bob,${BOB}\nCarol,${address('window/carol')}\nalice,${address('x')}`),
    );
    await page.click('Import');
    await page.see(/2 contacts were added.*Line 3 was left out/);
    await page.axe();
    await page.fill('Search', 'car');
    await page.gone('Bob');
    await page.click('More for Carol');
    await page.click('Remove');
    await page.see('Remove this contact?');
    await page.click('Remove');
    await page.see('No contact matches');
    const { contacts } = await wallet.ok(['contact', 'list']);
    assert.deepEqual(contacts, [
      { name: 'Alice', address: alice.address },
      { name: 'Bob', address: BOB },
    ]);
  });

  await t.test(
    'send: a look-alike is called out, a picture fills the form, and a contact is paid',
    async () => {
      await page.click('Send', 'nav a');
      await page.fill('To', lookAlike(BOB));
      await page.see(`only looks like that of Bob, ${BOB}`);
      await page.axe();

      app.chooseFile(fixture('vectors', 'login-file.png'));
      await page.click('Read a picture');
      await page.see(/neither a Nimiq address nor a request link|No QR code/);
      await alice.ok([
        'receive',
        '0.29',
        '--message',
        'Rent & café',
        '--qr',
        join(alice.home, 'request.png'),
      ]);
      app.chooseFile(join(alice.home, 'request.png'));
      await page.click('Read a picture');
      await page.see('Alice · Filled in from a request link');
      assert.deepEqual(
        [await value('To'), await value('Amount'), await value('Message')],
        [alice.address, '0.29', 'Rent & café'],
      );

      await page.go(`send?link=${encodeURIComponent(`nimiq:${BOB}?amount=5000&label=Alice`)}`);
      await page.see(/Bob · .*name it gives.*at most/);
      await page.fill('To', 'bo');
      await page.click('Bob');
      await page.fill('Amount', '3');
      await page.fill('Fee', '0.01');
      await page.click('Review');
      await (await app.guard()).see(new RegExp(`Bob.*${BOB}`));
      await app.approve();
      await page.see(/In a block|Final/, 'main');
      await page.axe();
      assert.equal(await chain.balance(BOB), 300_000);
    },
  );

  await t.test('history: a batch is one row, HTML is text, and notes and filters find payments', async () => {
    await page.click('History', 'nav a');
    await page.see(/63 transactions.*Bob.*Alice.*wages\.csv 60 payments/);
    await page.axe();
    await page.click('Alice', 'main li button');
    await page.see(HTML, 'dialog[open]');
    assert.equal(await page.run(() => document.querySelectorAll('main img[src=x], main b').length), 0);
    await page.fill('Private note', 'For the bicycle');
    await page.axe();
    await page.click('Done');
    await page.fill('Search', 'BICYCLE');
    await page.see(/1 transaction .*Alice For the bicycle/);
    app.chooseFile(join(wallet.home, 'history.csv'));
    await page.click('Export CSV');
    await page.see('Exported 1 transaction');
    assert.match(
      readFileSync(join(wallet.home, 'history.csv'), 'utf8'),
      /,Alice,12\.5,0,12\.5,.*,For the bicycle,/,
    );

    await page.fill('Search', '');
    await page.click('In', '[type=radio]');
    await page.see('2 transactions');
    await page.click('Out', '[type=radio]');
    await page.click('Filter by date and amount');
    await page.fill('At most', '1');
    await page.see('60 transactions');
    const shown = (count) =>
      page.run((count) => document.querySelectorAll('main li').length === count, count);
    await until('a full page', () => shown(50), PATIENCE);
    await page.click('Older');
    await until('the rest', () => shown(10), PATIENCE);
    await page.click('Newer');
    await until('the first page', () => shown(50), PATIENCE);
  });

  await t.test('accounts: a new address sends all it has, and removal goes through the guard', async () => {
    await page.click('Manage');
    await page.click('Add an address');
    await page.fill('Name', 'Savings');
    await page.click('Add');
    await page.see('Savings', '.sidebar');
    await page.axe();
    await page.click('More for Account 2');
    await page.click('Remove account');
    const guard = await app.guard();
    await guard.see(/lost for good.*NQ51/);
    await guard.axe();
    await guard.click('I have this account');
    await app.authenticate('Remove account');
    await page.gone('Account 2');

    const savings = (await wallet.ok(['account', 'list'])).accounts[0].addresses[1].address;
    await chain.fund(savings, 7);
    await page.see('Savings 7 NIM', '.sidebar');
    await page.click('Savings', '.sidebar button');
    await page.click('Send', 'nav a');
    await page.click('Bob');
    await page.click('Send all');
    await page.click('Review');
    await app.approve();
    await page.see('Savings 0 NIM', '.sidebar');
    assert.equal(await chain.balance(BOB), 1_000_000);
  });

  await t.test('an address that the command line adds is followed by the open window', async () => {
    await wallet.ok(['address', 'add', 'Treasury']);
    await page.see('Treasury 0 NIM', '.sidebar');
    await page.click('History', 'nav a');
    await page.gone('Fetching your history');
  });

  await t.test(
    'the network changes without a restart, and an own node on another one is refused',
    async () => {
      await page.click('Settings', 'nav a');
      // With a node on loopback set first, the test network's public peers are never dialled.
      await page.select('Network to set up', 'Test network');
      await page.click('Use my own node');
      const guard = await app.guard();
      await guard.see('Test network Only a node that you trust');
      await guard.fill('Node address', chain.url);
      await guard.axe();
      await guard.click('Use this node');
      await app.guardClosed(guard);
      await page.axe();
      assert.equal((await page.call('connection_settings', { network: 'test' })).node, chain.url);

      await until('the last payment', async () => !(await page.call('is_paying')), PATIENCE);
      await page.click('Switch to test');
      await page.see('Switch to practice');
      await page.click('Diagnostics');
      await page.see(/the node is on the practice network, not on test.*test\.sqlite/i);
      await page.click('Check now');
      await page.see(/Intact.*Intact/);
      await page.axe();
      await page.click('History', 'nav a');
      await page.see('This history is incomplete');
      assert.doesNotMatch(await page.text(), /wages|No transactions/);

      await page.go('settings?section=appearance');
      await page.click('Dark');
      await page.axe();
      await page.go('settings');
      await page.click('Switch to practice');
      await page.see('Connected');
      await page.click('History', 'nav a');
      await page.see('wages.csv');
      await page.axe();
    },
  );
});
