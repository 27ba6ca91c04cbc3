// What needs no chain: addresses, contacts, requests and settings.

import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import jsQR from 'jsqr';
import { PNG } from 'pngjs';
import { address } from '../support/lists.js';
import { vectors } from '../support/paths.js';
import { Wallet } from '../support/purser.js';

const OWN = vectors.account.addresses;
const [ALICE, BOB, CAROL] = ['alice', 'bob', 'carol'].map(address);

describe('the everyday wallet, offline', () => {
  let wallet;
  const code = async (...args) => (await wallet.fails(3, args)).code;
  before(async () => (wallet = await Wallet.create(null, { words: vectors.account.words })));

  it('adds, names, hides and watches addresses without the password', async () => {
    const add = (name) => wallet.ok(['address', 'add', name], { password: false });
    assert.deepEqual([await add('Savings'), await add('')], [{ address: OWN[1] }, { address: OWN[2] }]);
    await wallet.ok(['account', 'rename', OWN[2], ' My\u202e  firm ']);
    await wallet.ok(['address', 'watch', CAROL, 'Cold']);
    await wallet.ok(['address', 'hide', OWN[2]]);
    const { accounts, watched } = await wallet.ok(['address', 'hide', OWN[0]]);
    const outline = (list) => list.map((it) => [it.address, it.name, it.hidden, it.watchOnly]);
    assert.equal(accounts[0].name, 'My firm');
    assert.deepEqual(outline(accounts[0].addresses), [
      [OWN[0], '', true, false],
      [OWN[1], 'Savings', false, false],
      [OWN[2], '', true, false],
    ]);
    assert.deepEqual(outline(watched), [[CAROL, 'Cold', false, true]]);
    assert.equal((await wallet.ok(['receive'])).address, OWN[1]);

    assert.equal(await code('address', 'hide', OWN[1]), 'last_address');
    assert.equal(await code('address', 'watch', OWN[1]), 'known_address');
    assert.equal(await code('address', 'unwatch', OWN[1]), 'not_watched');
    assert.equal(await code('send', ALICE, '1', '--from', CAROL, '--yes'), 'unknown_sender');
    await wallet.ok(['address', 'unhide', OWN[0]]);
    assert.deepEqual((await wallet.ok(['address', 'unwatch', CAROL])).watched, []);
  });

  it('removes an account only with approval and the password, and never the last', async () => {
    const legacy = vectors.legacyAccount;
    await wallet.fails(3, ['account', 'remove', OWN[0], '--yes']);
    await wallet.ok(['import', '--words-file', wallet.file('legacy', legacy.words)]);
    await wallet.fails(3, ['address', 'add', '--account', legacy.address]);
    assert.equal(await code('account', 'remove', legacy.address), 'approval_needed');
    const remove = ['account', 'remove', legacy.address, '--yes'];
    const wrong = await wallet.run(remove, { password: wallet.file('wrong', 'not the password') });
    assert.equal(wrong.json.error.code, 'wrong_password');
    assert.equal((await wallet.ok(['account', 'list'])).accounts.length, 2);
    assert.deepEqual(
      (await wallet.ok(remove)).accounts.map(({ id }) => id),
      [OWN[0]],
    );
  });

  it('keeps one name for an address and one address for a name', async () => {
    await wallet.ok(['contact', 'add', 'Älice', ALICE]);
    assert.equal(await code('contact', 'add', 'äLICE', BOB), 'contact_exists');
    assert.equal(await code('contact', 'add', 'Alias', ALICE), 'contact_exists');
    assert.equal(await code('contact', 'add', CAROL, BOB), 'invalid_name');
    assert.equal(await code('contact', 'add', ' ', BOB), 'invalid_name');
    const alice = { name: '=Alice, "A"', address: ALICE };
    assert.deepEqual(await wallet.ok(['contact', 'edit', 'älice', '--name', alice.name]), alice);
    assert.deepEqual(await wallet.ok(['contact', 'list', ALICE.slice(-9).toLowerCase()]), {
      contacts: [alice],
    });
    assert.equal(await code('send', 'Nobody', '1', '--yes'), 'invalid_address');
  });

  it('imports contacts without changing stored ones, and reads its own export', async () => {
    const lines = [
      'Wallet;Team;Name',
      `${BOB};Sales;Bob`,
      `${CAROL};Sales;bob`,
      `${ALICE.slice(0, -1)};;Typo`,
    ];
    const result = await wallet.ok(['contact', 'import', wallet.file('team.csv', lines.join('\n'))]);
    assert.deepEqual([result.added, result.skipped.map(({ line }) => line)], [1, [3, 4]]);
    const web = JSON.stringify([{ label: 'Carol', address: CAROL }]);
    assert.equal((await wallet.ok(['contact', 'import', '-'], { input: web })).added, 1);
    assert.equal(
      await code('contact', 'import', wallet.file('junk', 'no contacts here')),
      'invalid_contacts',
    );

    const file = join(wallet.home, 'contacts.csv');
    await wallet.ok(['contact', 'export', '--output', file]);
    assert.match(readFileSync(file, 'utf8'), /"'=Alice/);
    const before = await wallet.ok(['contact', 'list']);
    await wallet.ok(['contact', 'remove', ALICE]);
    assert.deepEqual(await wallet.ok(['contact', 'import', file]), { added: 1, unchanged: 2, skipped: [] });
    assert.deepEqual(await wallet.ok(['contact', 'list']), before);
  });

  it('writes a request whose QR code another reader decodes', async () => {
    const file = join(wallet.home, 'request.png');
    const { link } = await wallet.ok(['receive', '0.29', '--message', 'Rent & café', '--qr', file]);
    assert.equal(link, `nimiq:${OWN[0].replaceAll(' ', '')}?amount=0.29&message=Rent%20%26%20caf%C3%A9`);
    const { data, width, height } = PNG.sync.read(readFileSync(file));
    assert.equal(jsQR(new Uint8ClampedArray(data), width, height).data, link);
    assert.equal(await code('receive', '--to', ALICE), 'unknown_address');
    assert.equal(await code('receive', '--message', 'é'.repeat(33)), 'long_message');
  });

  it('says that a history which was never fetched is incomplete', async () => {
    const { json, stderr } = await wallet.run(['history', '--offline']);
    assert.deepEqual(json, { transactions: [], more: false, complete: false });
    assert.match(stderr, /incomplete/);
  });

  it('refuses wrong settings, and a node password that no keyring can hold', async () => {
    assert.equal(await code('settings', 'peers', 'localhost:8443'), 'invalid_peer');
    assert.equal(await code('settings', 'node', 'localhost'), 'invalid_node');
    const inUrl = await wallet.fails(3, ['settings', 'node', 'http://me:hunter2@127.0.0.1:1']);
    assert.doesNotMatch(inUrl.message, /hunter2/);
    const login = ['--user', 'me', '--node-password-file', wallet.file('node', 'hunter2')];
    const env = { DBUS_SESSION_BUS_ADDRESS: `unix:path=${join(wallet.home, 'no-bus')}` };
    const error = await wallet.fails(3, ['settings', 'node', 'http://127.0.0.1:1', ...login], { env });
    assert.match(error.message, /no keyring/);
    const settings = { network: 'practice', sync: 'light', peers: [], node: null, nodeCredentials: false };
    assert.deepEqual(await wallet.ok(['settings', 'sync', 'light']), settings);
    assert.ok(!existsSync(join(wallet.dir, 'practice')), 'none of this started a chain');
  });

  it('sets a damaged profile aside, keeps the keys, and says what was lost', async () => {
    writeFileSync(join(wallet.dir, 'profile.sqlite'), 'not a database');
    const { json, stderr } = await wallet.run(['receive']);
    assert.deepEqual([json.address, /Contacts.* were lost/.test(stderr)], [OWN[0], true]);
    const { databases } = await wallet.ok(['diagnostics', '--offline']);
    assert.equal(readFileSync(databases[1].setAside[0], 'utf8'), 'not a database');
    assert.equal((await wallet.run(['receive'])).stderr, '');
  });
});
