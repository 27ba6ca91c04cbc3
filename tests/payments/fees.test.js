// What a review in the terminal says of an absurd fee, on each road, and of an unstaking.

import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { Chain } from '../support/chain.js';
import { address, csv, rows } from '../support/lists.js';
import { Wallet } from '../support/purser.js';

const NIM = 100_000;
const NOW = ['--yes', '--wait', 'included'];
const chain = await Chain.start();
after(() => chain.stop());
const wallet = await Wallet.create(chain, { nim: 6000 });

test('--strict refuses an absurd fee on every road, and nothing is signed', async () => {
  const list = wallet.file('list.csv', csv(rows('fees/strict', 3)));
  const unsigned = ['--output', join(wallet.home, 'unsigned.json')];
  for (const [args, warning] of [
    [['send', address('fees/one'), 5, '--fee', 138 * NIM, ...NOW], /A fee of 138 NIM is very high/],
    [['pay', list, '--fee', NIM, ...NOW], /3 NIM in all, at up to 1 NIM a payment/],
    // No single fee is very high, but together they dwarf the payments.
    [['pay', list, '--fee', NIM / 2, ...NOW], /1\.5 NIM in all, at up to 0\.5 NIM a payment/],
    [['cold', 'export', list, '--from', wallet.address, '--fee', NIM, ...unsigned], /3 NIM in all/],
  ]) {
    const error = await wallet.fails(3, [...args, '--strict']);
    assert.deepEqual(Object.keys(error), ['code', 'message']);
    assert.equal(error.code, 'review_has_warnings');
    assert.match(error.message, warning);
  }
  assert.deepEqual(await wallet.batches(), []);
  assert.equal(await chain.balance(wallet.address), 6000 * NIM);
});

test('a usual fee passes --strict; an absurd one is warned of, and shows in the history', async () => {
  await wallet.ok([
    'pay',
    wallet.file('usual.csv', csv(rows('fees/usual', 3))),
    '--fee',
    138,
    '--strict',
    ...NOW,
  ]);
  const dear = await wallet.run(['send', address('fees/dear'), 5, '--fee', 138 * NIM, ...NOW]);
  assert.equal(dear.code, 0);
  assert.equal(dear.stderr.match(/warning: A fee of 138 NIM is very high/g).length, 1);
  assert.match((await wallet.run(['history'], { json: false })).stdout, /-5 NIM .* fee 138 NIM/);
});

test('an unstaking is reviewed, and named, as what was asked for', async () => {
  const [{ address: validator }] = (await wallet.ok(['stake', 'validators'])).validators;
  await wallet.ok(['stake', 'start', 5000, '--validator', validator, '--yes']);
  for (const [args, words, active] of [
    [['unstake', 1000], 'Unstake 1000 NIM, and keep 4000 NIM staked', 4000],
    [['cancel'], 'Keep 1000 NIM staked after all', 5000],
    [['unstake'], 'Unstake all 5000 NIM', 0],
  ]) {
    const { stderr } = await wallet.run(['stake', ...args, '--yes']);
    assert.ok(stderr.includes(words), stderr);
    assert.equal((await wallet.batches())[0].name, words);
    assert.equal((await chain.rpc('getStakerByAddress', wallet.address)).balance, active * NIM);
  }
});
