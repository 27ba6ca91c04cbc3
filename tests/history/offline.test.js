// The history without a chain.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { offlineWallet } from '../support/offline.js';

const { wallet } = await offlineWallet();

test('says that a history which was never fetched is incomplete', async () => {
  const { json, stderr } = await wallet.run(['history', '--offline']);
  assert.deepEqual(json, { transactions: [], more: false, complete: false });
  assert.match(stderr, /incomplete/);
});
