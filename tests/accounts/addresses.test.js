// Accounts and their addresses, without a chain.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { address } from '../support/lists.js';
import { offlineWallet } from '../support/offline.js';
import { vectors } from '../support/paths.js';

const OWN = vectors.account.addresses;
const [ALICE, CAROL] = ['alice', 'carol'].map(address);
const { wallet, code } = await offlineWallet();

test('adds, names, hides and watches addresses without the password', async () => {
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

test('removes an account only with approval and the password, and never the last', async () => {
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
