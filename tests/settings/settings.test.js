// The connection settings, and the loss of the file that holds them.

import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { offlineWallet } from '../support/offline.js';
import { vectors } from '../support/paths.js';

const OWN = vectors.account.addresses;
const { wallet, code } = await offlineWallet();

test('refuses wrong settings, and a node password that no keyring can hold', async () => {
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

test('sets a damaged profile aside, keeps the keys, and says what was lost', async () => {
  writeFileSync(join(wallet.dir, 'profile.sqlite'), 'not a database');
  const { json, stderr } = await wallet.run(['receive']);
  assert.deepEqual([json.address, /Contacts.* were lost/.test(stderr)], [OWN[0], true]);
  const { databases } = await wallet.ok(['diagnostics', '--offline']);
  assert.equal(readFileSync(databases[1].setAside[0], 'utf8'), 'not a database');
  assert.equal((await wallet.run(['receive'])).stderr, '');
});
