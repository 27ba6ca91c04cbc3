// The backup file, restored into other data folders.

import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, watch } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Chain } from '../support/chain.js';
import { address, csv, rows } from '../support/lists.js';
import { Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';

const names = async (wallet) => (await wallet.ok(['contact', 'list'])).contacts.map(({ name }) => name);

async function backedUp() {
  const wallet = await Wallet.create();
  await wallet.ok(['contact', 'add', 'Zoë the dentist', address('dentist')]);
  const file = join(wallet.home, 'backup');
  await wallet.ok(['backup', 'create', file]);
  return { wallet, file };
}

test('a backup restores whole, or not at all', async () => {
  const { wallet, file } = await backedUp();
  const bytes = readFileSync(file);
  assert.ok(!bytes.includes('dentist') && !bytes.includes('SQLite'));
  assert.equal((await wallet.fails(3, ['backup', 'create', file])).code, 'file_exists');
  assert.equal((await wallet.fails(3, ['backup', 'restore', file])).code, 'wallet_exists');

  const other = new Wallet();
  const refusal = async (path, options) => (await other.fails(3, ['backup', 'restore', path], options)).code;
  assert.equal(await refusal(file, { password: other.file('wrong', 'not the password') }), 'wrong_password');
  assert.equal(await refusal(other.file('short', bytes.subarray(0, -1))), 'bad_backup');
  assert.equal(await refusal(other.passwordFile), 'bad_backup');
  assert.deepEqual(await names(other), []);
  assert.ok(!existsSync(join(other.dir, 'vault')));

  assert.deepEqual((await other.ok(['backup', 'restore', file])).accounts, [wallet.address]);
  assert.equal((await other.ok(['export', 'words'])).words, wallet.words);
  assert.deepEqual(await names(other), ['Zoë the dentist']);

  // Recovering takes only the keys, so what is newer than the backup stays.
  await other.ok(['contact', 'add', 'Newer', address('newer')]);
  await other.ok(['password', '--new-password-file', other.file('forgotten', 'soon to be forgotten')]);
  await other.ok(['backup', 'restore', '--recover', file]);
  assert.equal((await other.ok(['export', 'words'])).words, wallet.words);
  assert.equal((await names(other)).length, 2);
});

test('a restore that is killed leaves nothing, or is finished by the next start', async () => {
  const { wallet, file } = await backedUp();
  for (const sign of ['restore.staging', 'restore.decided', 'vault']) {
    const other = new Wallet();
    mkdirSync(other.dir);
    const watcher = watch(other.dir, (_, name) => name === sign && restoring.kill());
    const restoring = other.start(['backup', 'restore', file]);
    await restoring.done.finally(() => watcher.close());

    const contacts = await names(other);
    if (sign === 'restore.staging' && contacts.length === 0) await other.ok(['backup', 'restore', file]);
    assert.deepEqual(await names(other), ['Zoë the dentist'], sign);
    assert.equal((await other.ok(['export', 'words'])).words, wallet.words);
  }
});

test('a batch that the first machine went on with is not paid again after a restore', async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = await Wallet.create(chain, { nim: 100 });
  const list = rows('restored', 30);
  const pay = ['pay', wallet.file('list.csv', csv(list)), '--yes', '--wait', 'included'];
  const slow = wallet.start([...pay, '--rate', 1]);
  await until('the first rows', () => chain.balance(list[0].address));
  await slow.kill();
  const { hash } = (await wallet.ok(['batch', 'show', 1])).rows[0];
  await wallet.ok(['note', hash, 'The first row']);
  const file = join(wallet.home, 'backup');
  await wallet.ok(['backup', 'create', file]);

  // The first machine stops the batch and pays the rest by new transactions, unknown to the backup.
  await wallet.ok(['batch', 'stop', 1]);
  await wallet.ok(['batch', 'pay-rest', 1, '--yes', '--wait', 'included']);
  await chain.assertPaid(list);

  const restored = new Wallet(chain);
  await restored.ok(['backup', 'restore', file]);
  const { counts } = await restored.ok(['batch', 'resume', 1, '--yes', '--wait', 'included']);
  assert.equal((counts.included ?? 0) + (counts.final ?? 0), list.length);
  await chain.untilBlocks(3);
  await chain.assertPaid(list);
  const { transactions } = await restored.ok(['history', '--all']);
  assert.equal(transactions.find((one) => one.hash === hash).note, 'The first row');
});
