// Files as Windows PowerShell writes them: UTF-16 after `>`, and otherwise UTF-8 with a byte-order mark.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Wallet } from '../support/purser.js';

const PASSWORD = 'Grüße aus 東京 🎉 and more';
const wide = (text) => Buffer.from(`\ufeff${text}\r\n`, 'utf16le');
const FORMS = [wide, (text) => wide(text).swap16(), (text) => `\ufeff${text}\r\n`];

const wallet = new Wallet();
wallet.file('password', PASSWORD);
const { address } = await wallet.ok(['init']);

test('a password and a document mean the same in each form', async () => {
  for (const form of FORMS) {
    const password = wallet.file('written', form(PASSWORD));
    const signed = await wallet.ok(['message', 'sign', 'Grüße'], { password });
    const verified = await wallet.ok([
      'message',
      'verify',
      wallet.file('signed', form(JSON.stringify(signed))),
    ]);
    assert.deepEqual(verified, { valid: true, signer: address });
  }
});

test('a damaged password file is refused, and not taken for another password', async () => {
  for (const bytes of [
    wide(PASSWORD).subarray(0, -1),
    wide('half a pair \ud83c'),
    Buffer.from('Grüße', 'latin1'),
  ]) {
    const error = await new Wallet().fails(3, ['init'], { password: wallet.file('damaged', bytes) });
    assert.equal(error.code, 'unreadable_file');
    assert.match(error.message, /not text in UTF-8 or UTF-16/);
  }
});
