// kill -9 while the vault is being written.

import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, rmSync, watch } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { vectors } from '../support/paths.js';
import { Wallet } from '../support/purser.js';

const { account, legacyAccount } = vectors;

let seed = 6;
const random = () => (seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff;

/**
 * Runs a command, and kills it once it has made `steps` changes in the vault's folder, counted from
 * its draft. A kill before that, while the password is stretched, would prove nothing.
 */
async function cutShort(wallet, args, options, steps) {
  let [seen, command] = [0, undefined];
  const watcher = watch(join(wallet.dir, 'vault'), (_, name) => {
    if ((seen > 0 || name?.startsWith('draft-')) && ++seen >= steps) command.kill();
  });
  command = wallet.start(args, options);
  return command.done.finally(() => watcher.close());
}

const moment = () => 1 + Math.floor(random() * 11);

test('100 kills in password changes and imports never lock the user out', async (t) => {
  const wallet = await Wallet.create(undefined, { words: account.words });
  const words = wallet.file('legacy', legacyAccount.words);
  const slot = () => JSON.parse(readFileSync(join(wallet.dir, 'vault', 'vault.json'))).manifest.slots[0].id;
  let [password, other] = [wallet.passwordFile, wallet.file('other', 'the other long password')];
  const outcomes = { old: 0, new: 0 };

  // A command writes only after it has opened the vault, so each round proves the one before it.
  for (let [round, kills] = [0, 0]; kills < 100; round++) {
    assert.ok(round < 1000, 'the kills come too late');
    const [before, changing] = [slot(), round % 2 === 0];
    const args = changing ? ['password', '--new-password-file', other] : ['import', '--words-file', words];
    const { code, stdout } = await cutShort(wallet, args, { password }, moment());
    assert.ok(code === null || code === 0, `round ${round}: ${stdout}`);
    if (code === null) kills++;
    if (code === null && changing) outcomes[slot() === before ? 'old' : 'new']++;
    if (slot() !== before) [password, other] = [other, password];
  }
  t.diagnostic(
    `killed changes kept the old password ${outcomes.old} times and had set the new ${outcomes.new} times`,
  );
  assert.equal((await wallet.ok(['export', 'words'], { password })).words, account.words);
  assert.equal((await wallet.fails(3, ['export', 'words'], { password: other })).code, 'wrong_password');
});

test('a first import that was killed can be run again', async () => {
  const wallet = new Wallet();
  const args = ['import', '--words-file', wallet.file('words', account.words)];
  for (const steps of [1, 3, 5, 7, 9]) {
    rmSync(wallet.dir, { recursive: true, force: true });
    mkdirSync(join(wallet.dir, 'vault'), { recursive: true });
    await cutShort(wallet, args, {}, steps);
    assert.equal((await wallet.ok(args)).address, account.addresses[0]);
  }
});
