// Bringing accounts in and taking them out, on the command line. None of it needs a chain.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import jsQR from 'jsqr';
import { PNG } from 'pngjs';
import { fixture, vectors } from '../support/paths.js';
import { Wallet } from '../support/purser.js';

const { account, legacyAccount, ambiguousWords } = vectors;
const first = account.addresses[0];

test('every form in the vectors gives its account', async () => {
  const wallet = new Wallet();
  const imported = async (...args) => (await wallet.ok(['import', ...args])).address;
  const login = ['--login-file', fixture('vectors', 'login-file.png'), '--login-password-file'];
  const wrong = await wallet.fails(3, ['import', ...login, wallet.file('wrong', 'not it')]);
  assert.equal(wrong.code, 'wrong_login_password');
  assert.equal(await imported(...login, wallet.file('login', `${account.loginFile.password}\r\n`)), first);
  assert.equal((await wallet.ok(['account', 'list'])).accounts[0].name, account.loginFile.label);

  const numbered = account.words
    .split(' ')
    .map((word, at) => `${at + 1}. ${word.slice(0, 4).toUpperCase()}\r\n`);
  const fromPowerShell = Buffer.from(`\ufeff${numbered.join('')}`, 'utf16le');
  assert.equal(await imported('--words-file', wallet.file('words', fromPowerShell)), first);
  assert.equal(
    await imported('--backup-codes-file', wallet.file('codes', account.backupCodes.join('\n'))),
    first,
  );
  const legacyCodes = wallet.file('codes', legacyAccount.backupCodes.toReversed().join(' '));
  assert.equal(await imported('--backup-codes-file', legacyCodes), legacyAccount.address);
  const piped = await wallet.ok(['import', '--words-file', '-'], { input: legacyAccount.words });
  assert.equal(piped.address, legacyAccount.address);

  const both = ['--words-file', wallet.file('words', ambiguousWords.words)];
  const { code, message } = await wallet.fails(3, ['import', ...both]);
  assert.equal(code, 'ambiguous_words');
  assert.ok(message.includes(ambiguousWords.asBip39) && message.includes(ambiguousWords.asLegacy), message);
  assert.equal(await imported(...both, '--bip39'), ambiguousWords.asBip39);
  assert.equal(await imported(...both, '--legacy'), ambiguousWords.asLegacy);
  assert.equal((await wallet.ok(['account', 'list'])).accounts.length, 4);

  const { words } = await wallet.ok(['export', 'words', '--account', account.addresses[19]]);
  assert.equal(words, account.words);
  assert.equal(
    (await wallet.ok(['export', 'words', '--account', legacyAccount.address])).words,
    legacyAccount.words,
  );
});

test('bad input is refused by its cause, and makes no wallet', async () => {
  const wallet = new Wallet();
  const refusal = (flag, content) => wallet.fails(3, ['import', flag, wallet.file('input', content)]);
  const mistyped = await refusal('--words-file', account.words.replace('tomato', 'tomatoe'));
  assert.equal(mistyped.message, 'Word 6, "tomatoe", is not one of the recovery words. Is it tomato?');
  assert.equal((await refusal('--words-file', account.words.replace('giggle', ''))).code, 'word_count');
  assert.equal((await refusal('--words-file', account.words.replace('kid', 'kit'))).code, 'word_checksum');
  assert.equal((await refusal('--words-file', 'a'.repeat(100_000))).code, 'unreadable_file');
  assert.equal((await refusal('--backup-codes-file', account.backupCodes[0])).code, 'bad_backup_codes');
  assert.equal((await refusal('--login-file', 'not a picture')).code, 'bad_login_file');
  assert.equal((await wallet.fails(2, ['import'])).code, 'usage');
  assert.equal(
    (await wallet.fails(3, ['init'], { password: wallet.file('empty', '\n') })).code,
    'empty_password',
  );
  assert.equal((await wallet.fails(1, ['export', 'words'])).code, 'no_wallet');
  assert.ok(!existsSync(join(wallet.dir, 'vault')));
});

test('@nimiq/core opens a Login File that Purser wrote', async () => {
  const wallet = await Wallet.create(undefined, { words: account.words });
  const [file, password] = [join(wallet.home, 'login.png'), 'Größe zählt 42 ✓'];
  const command = ['export', 'login-file', file, '--login-password-file', wallet.file('login', password)];
  const short = [...command.slice(0, -1), wallet.file('short', 'seven77')];
  assert.equal((await wallet.fails(3, short)).code, 'short_password');
  await wallet.ok([...command, '--label', 'Payroll']);
  if (process.platform !== 'win32') assert.equal(statSync(file).mode & 0o077, 0);
  assert.equal((await wallet.fails(3, command)).code, 'file_exists');

  const { data, width, height } = PNG.sync.read(readFileSync(file));
  const text = jsQR(new Uint8ClampedArray(data), width, height).data;
  // In a process of its own, because the library's worker never ends.
  const open = `
    import { MnemonicUtils, Secret, SerialBuffer } from '${import.meta.resolve('@nimiq/core')}';
    const [text, password] = process.argv.slice(2);
    const entropy = await Secret.fromEncrypted(new SerialBuffer(Buffer.from(text, 'base64')), Buffer.from(password));
    process.stdout.write(MnemonicUtils.entropyToMnemonic(entropy).join(' '), () => process.exit());`;
  const script = wallet.file('open.mjs', open);
  const opened = execFileSync(process.execPath, [script, text, password], {
    encoding: 'utf8',
    timeout: 180_000,
  });
  assert.ok(opened.includes(account.words), opened);
  assert.equal(Buffer.from(text, 'base64').subarray(56).toString(), '\x07Payroll');
});

test('a new account counts as backed up once its printed words are read back', async () => {
  const wallet = await Wallet.create();
  assert.equal((await wallet.fails(3, ['init'])).code, 'wallet_exists');
  const printed = await wallet.run(['init', '--add'], { json: false });
  const backedUp = async () => (await wallet.ok(['account', 'list'])).accounts.map((one) => one.backedUp);
  assert.deepEqual(await backedUp(), [false, false]);
  const verify = (words) => ['backup', 'verify', '--words-file', wallet.file('words', words)];
  assert.equal((await wallet.fails(3, verify(account.words))).code, 'foreign_account');
  await wallet.ok(verify(printed.stdout));
  assert.deepEqual(await backedUp(), [false, true]);
});

test('the password changes, and the words recover a wallet without it', async () => {
  const wallet = await Wallet.create(undefined, { words: account.words });
  const next = wallet.file('next', 'another long password');
  await wallet.ok(['password', '--new-password-file', next]);
  assert.equal((await wallet.fails(3, ['export', 'words'])).code, 'wrong_password');
  assert.equal((await wallet.ok(['export', 'words'], { password: next })).words, account.words);
  const { slots } = await wallet.ok(['slot', 'list'], { password: false });
  assert.equal(
    (await wallet.fails(3, ['slot', 'remove', slots[0].id], { password: next })).code,
    'password_slot',
  );
  assert.equal((await wallet.fails(3, ['export', 'words', '--unlock', 'security-key'])).code, 'not_enrolled');

  const recover = (words) => ['import', '--recover', '--words-file', wallet.file('words', words)];
  assert.equal((await wallet.fails(3, recover(legacyAccount.words))).code, 'foreign_account');
  await wallet.ok(recover(account.words));
  assert.equal((await wallet.ok(['export', 'words'])).words, account.words);
  assert.ok(existsSync(join(wallet.dir, 'vault.old-1', 'vault.json')));
});

test('a damaged or missing vault is reported, and never replaced unasked', async () => {
  const wallet = await Wallet.create(undefined, { words: account.words });
  const vault = join(wallet.dir, 'vault');
  const importing = ['import', '--words-file', wallet.file('words', account.words)];
  const keys = () =>
    join(
      vault,
      readdirSync(vault).find((name) => name.startsWith('keys-')),
    );
  for (const harm of [() => writeFileSync(keys(), ''), () => rmSync(vault, { recursive: true })]) {
    harm();
    for (const command of [['init'], importing, ['export', 'words'], ['account', 'list']]) {
      assert.equal((await wallet.fails(1, command)).code, 'vault_damaged', command[0]);
    }
    assert.equal((await wallet.ok([...importing, '--recover'])).address, first);
  }
});
