// Rows that peers drop, that expire, that fail, and that lose their funds.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { Chain } from '../support/chain.js';
import { NETWORK_ID, contract } from '../support/contracts.js';
import { address, csv, nim, rows, total } from '../support/lists.js';
import { Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';

const NOW = ['--yes', '--wait', 'included'];

async function chainFor(t, ...flags) {
  const chain = await Chain.start(...flags);
  t.after(() => chain.stop());
  return chain;
}

/** Pays the rest as often as it takes: on a short-epoch chain a slow machine can miss the validity again. */
async function payTheRest(wallet) {
  for (let round = 0; round < 5; round++) {
    if ((await wallet.run(['batch', 'pay-rest', 1, ...NOW])).code === 0) return;
    if ((await wallet.run(['batch', 'resume', 1, '--wait', 'included'])).code === 0) return;
  }
  assert.fail(`still not paid: ${JSON.stringify(await wallet.counts())}`);
}

describe('rows that are not paid at first', { concurrency: true }, () => {
  it('pays all through a peer that keeps only 50 of a sender', async (t) => {
    const chain = await chainFor(t, '--mempool-limit', 50);
    const wallet = await Wallet.create(chain, { nim: 100 });
    const list = rows('strict', 300);
    await wallet.ok(['pay', wallet.file('list.csv', csv(list)), ...NOW]);
    await chain.assertPaid(list);
    const blocks = (await wallet.ok(['batch', 'show', 1])).rows.map((row) => row.block);
    assert.ok(new Set(blocks).size >= 6, 'the limit was in force');
  });

  it('shows that dropped rows have expired, and pays only those again', async (t) => {
    const chain = await chainFor(t, '--short-epochs', '--mempool-limit', 10);
    const list = rows('expiry', 120);
    const wallet = await Wallet.create(chain, { nim: nim(total(list)) });
    const file = wallet.file('list.csv', csv(list));
    const paying = wallet.start(['pay', file, ...NOW]);
    await until('the first payment', async () => (await chain.balance(list[0].address)) > 0);
    await paying.kill();
    await chain.untilBlocks(64);

    const resumed = await wallet.run(['pay', file, '--yes'], { password: false });
    assert.equal(resumed.code, 4, resumed.stderr);
    assert.deepEqual(Object.keys(resumed.json.counts), ['final', 'expired']);
    const before = (await wallet.ok(['batch', 'show', 1])).rows;
    await chain.assertPaid(before.map((row) => ({ ...row, luna: row.state === 'final' ? row.luna : 0 })));
    assert.equal((await wallet.fails(3, ['pay', file, '--yes'])).code, 'partly_paid');

    await chain.stop();
    chain.flags = ['--mempool-limit', 1000];
    await chain.resume();
    await payTheRest(wallet);
    await chain.assertPaid(list);
    assert.equal(await chain.balance(wallet.address), 0);
    const now = (await wallet.ok(['batch', 'show', 1])).rows;
    for (const [index, row] of before.entries())
      assert.equal(now[index].hash === row.hash, row.state === 'final');
  });

  it('waits when another copy of the wallet spends the funds', async (t) => {
    const chain = await chainFor(t, '--short-epochs');
    const list = Array.from({ length: 200 }, (_, index) => ({
      address: address(`spent/${index}`),
      luna: 100_000,
    }));
    const wallet = await Wallet.create(chain, { nim: 200 });
    const copy = await Wallet.create(chain, { words: wallet.words });
    const paying = wallet.start(['pay', wallet.file('list.csv', csv(list)), '--rate', 1, ...NOW]);
    await until('the first payment', async () => (await chain.balance(list[0].address)) > 0);
    const spent = Math.floor((await chain.balance(wallet.address)) / 100_000) - 25;
    await copy.ok(['send', address('elsewhere'), spent, ...NOW]);
    await paying.kill();

    const stuck = await wallet.run(['batch', 'resume', 1, '--rate', 1000, '--wait', 'included']);
    assert.equal(stuck.code, 4, stuck.stderr);
    assert.match(stuck.stderr, /no longer covers the rest/);
    const shown = (await wallet.ok(['batch', 'show', 1])).rows;
    await chain.assertPaid(shown.map((row) => ({ ...row, luna: row.block ? row.luna : 0 })));

    await chain.fund(wallet.address, spent);
    await payTheRest(wallet);
    await chain.assertPaid(list);
    assert.equal(await chain.balance(wallet.address), 0);
  });

  it('refuses a contract as recipient, before the approval or while paying, unless told not to look', async (t) => {
    const chain = await chainFor(t, '--short-epochs');
    const wallet = await Wallet.create(chain, { nim: 10 });
    const list = [
      ...rows('contract', 1),
      { address: await contract(chain, NETWORK_ID.shortEpochs), luna: 50_000 },
    ];
    const file = wallet.file('list.csv', csv(list));
    const careful = await Wallet.create(chain, { nim: 10 });
    assert.match((await careful.fails(3, ['pay', file, '--yes'])).message, /contract on line 3/);

    const forced = await wallet.run(['pay', file, '--fee', 7, '--skip-recipient-check', ...NOW]);
    assert.equal(forced.code, 4, forced.stderr);
    assert.equal(forced.json.counts.failed, 1);
    assert.equal(await chain.balance(wallet.address), 1_000_000 - list[0].luna - 2 * 7);

    // Checked while paying, the row is never released: not by the process that goes on after a kill either.
    const funds = await chain.balance(wallet.address);
    const others = rows('while paying', 8);
    const long = wallet.file('long.csv', csv([...others, { ...list[1], luna: 60_000 }]));
    const command = ['pay', long, '--fee', 7, ...NOW];
    const first = wallet.start([...command, '--check-while-paying', '--rate', 1]);
    await until('the first row', async () => (await chain.balance(others[0].address)) > 0);
    await first.kill();
    const resumed = await wallet.run([...command, '--rate', 100]);
    assert.equal(resumed.code, 4, resumed.stderr);
    assert.equal(resumed.json.counts.cancelled, 1);
    assert.match(resumed.stderr, /is a contract.*\(line 10\)[^]*--amend 2/);
    assert.equal((await wallet.fails(3, ['batch', 'pay-rest', 2, '--yes'])).code, 'nothing_to_pay');

    const mended = [...others, ...rows('mended', 1)];
    await wallet.ok(['pay', wallet.file('long.csv', csv(mended)), '--amend', 2, '--fee', 7, ...NOW]);
    await chain.assertPaid(mended);
    assert.equal(await chain.balance(wallet.address), funds - total(mended) - 9 * 7);
  });
});
