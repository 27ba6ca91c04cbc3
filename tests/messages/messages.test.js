// `purser message`, judged by @nimiq/core.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { verifiesMessage } from '../support/hub.js';
import { address } from '../support/lists.js';
import { offlineWallet } from '../support/offline.js';
import { run } from '../support/purser.js';

const { wallet } = await offlineWallet();

test('a signed message verifies, and a changed one does not', async () => {
  const signed = await wallet.ok(['message', 'sign', 'Grüße 🎉\nzweite Zeile']);
  assert.ok(verifiesMessage(signed, signed.message));
  const verify = (document) => run(['--json', 'message', 'verify', '-'], { input: JSON.stringify(document) });
  assert.deepEqual((await verify(signed)).json, { valid: true, signer: wallet.address });
  for (const change of [{ message: 'Grüße' }, { signer: address('other') }]) {
    const { code, json } = await verify({ ...signed, ...change });
    assert.deepEqual([code, json.error.code], [3, 'invalid_signature']);
  }
});
