// Accounts of fewer than 24 words, judged by Nimiq's own library.

import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { MnemonicUtils } from '@nimiq/core';
import { verifiesMessage } from '../support/hub.js';
import { Owner, TWELVE_WORDS } from '../support/owner.js';
import { Wallet } from '../support/purser.js';

test('each length gives the address that Nimiq derives, signs, and has no Login File', async () => {
  const wallet = new Wallet();
  const others = [20, 24, 28].map((bytes) =>
    MnemonicUtils.entropyToMnemonic(Buffer.alloc(bytes, bytes)).join(' '),
  );
  for (const words of [TWELVE_WORDS, ...others]) {
    const { address } = new Owner(null, words);
    const { json, stderr } = await wallet.run(['import', '--words-file', wallet.file('words', words)]);
    assert.deepEqual(json, { address });
    assert.match(stderr, /no Login File and no Backup Codes/);
    assert.equal((await wallet.ok(['export', 'words', '--account', address])).words, words);
  }
  const { accounts } = await wallet.ok(['account', 'list']);
  assert.deepEqual(
    accounts.map(({ words }) => words),
    [12, 15, 18, 21],
  );
  assert.ok(verifiesMessage(await wallet.ok(['message', 'sign', 'Hello']), 'Hello'));

  const picture = join(wallet.home, 'login.png');
  assert.equal((await wallet.fails(3, ['export', 'login-file', picture])).code, 'no_login_file');
  assert.ok(!existsSync(picture));
  const mistyped = wallet.file('words', 'abandon '.repeat(12));
  assert.match(
    (await wallet.fails(3, ['import', '--words-file', mistyped])).message,
    /or the account has more/,
  );
});
