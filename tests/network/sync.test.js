// One validator with an election every four blocks, so that a minute makes a chain worth syncing.

import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { FAUCET, GENESIS, Network, through } from '../support/network.js';
import { logOf } from '../support/paying.js';
import { Wallet } from '../support/purser.js';
import { Relay } from '../support/relay.js';
import { until } from '../support/wait.js';

const EPOCH = 4;
const start = () =>
  Network.start({
    nodes: {
      validator: { role: 'indexed', validator: 0, earlyHistory: true },
      twin: { role: 'history', validator: 0, late: true },
    },
    shape: { blocksPerBatch: EPOCH, batchesPerEpoch: 1, validityBatches: 1 },
    seeds: ['validator'],
    judge: 'validator',
  });
const network = await start();
after(() => network.stop());
const { validator } = network.nodes;
const direct = through(validator.relay);
const verified = (wallet, mode) => join(wallet.dir, `practice-${wallet.chain.id}.${mode}.json`);
const aged = () => network.untilHeight(GENESIS + 12 * EPOCH);

describe('syncing', { concurrency: true }, () => {
  it('names a slow clock, and takes a fast one', async () => {
    const wallet = await Wallet.create(network);
    const clock = (offset) => ({ wrap: ['faketime', '--exclude-monotonic', '-f', offset] });
    const error = await wallet.fails(1, ['balance', ...direct, '--connect-timeout', 25], clock('-300s'));
    assert.equal(error.code, 'clock_slow', error.message);
    assert.match(error.message, /clock is about (28|29|30)\d seconds slow/);
    await wallet.ok(['balance', ...direct], clock('+300s'));
  });

  it('verifies the chain when two peers keep up different ones', async (t) => {
    const split = await start();
    t.after(() => split.stop());
    const { validator, twin } = split.nodes;
    const wallet = await Wallet.create(split);
    await split.untilHeight(GENESIS + EPOCH);
    await twin.resume({ seeds: [] });
    await twin.untilHeight(GENESIS + EPOCH);
    const waiting = wallet.start([
      'balance',
      ...through(validator.relay, twin.relay),
      '--connect-timeout',
      180,
    ]);
    await until('a verified election block', () => existsSync(verified(wallet, 'pico')));
    assert.match(logOf(wallet), /the peers disagree/);
    assert.equal((await waiting.kill()).stdout, '');
  });

  it('shows a light sync while it advances, and begins the next where that one ended', async (t) => {
    const wallet = await Wallet.create(network);
    await wallet.ok(['settings', 'sync', 'light']);
    await aged();
    const narrow = await Relay.start(validator.orders.port, { roundTrip: 300 });
    t.after(() => narrow.stop());
    const file = verified(wallet, 'light');
    const syncing = wallet.start(['balance', ...through(narrow)]);
    await until('the first election block', () => existsSync(file), { every: 10 });
    narrow.set({ bitsPerSecond: 12_000 });
    await until('a word', () => syncing.seen.stderr || syncing.seen.stdout);
    narrow.set({});
    const first = await syncing.done;
    assert.equal(first.code, 0, first.stdout);
    assert.match(first.stderr, /Verifying the chain: \d+%/);

    const { format, election } = JSON.parse(readFileSync(file, 'utf8'));
    assert.equal(election.hash, (await network.rpc('getBlockByNumber', election.height, false)).hash);
    const env = { PURSER_NODE_LOG: 'warn,nimiq_consensus::sync::light=debug' };
    await wallet.ok(['balance', ...direct], { env });
    const pushed = [...logOf(wallet).matchAll(/Pushed a macro block block_number=(\d+)/g)];
    assert.equal(Math.min(...pushed.map(([, height]) => height)), election.height);

    writeFileSync(file, JSON.stringify({ format, election: { ...election, hash: 'ab'.repeat(32) } }));
    await wallet.ok(['balance', ...direct, '--connect-timeout', 120]);
  });

  it('proves many past epochs with one request, and shows an opening balance', async () => {
    const wallet = await Wallet.create(network);
    await wallet.ok(['address', 'watch', FAUCET]);
    await aged();
    const env = { PURSER_NODE_LOG: 'warn,purser_chain=debug' };
    const { json, stderr } = await wallet.run(['history', '--all', '--address', FAUCET, ...direct], { env });
    assert.deepEqual([json.complete, json.openingLuna], [false, 2e15], stderr);
    assert.match(stderr, /Opening balance: 20.?000.?000.?000 NIM/);
    assert.doesNotMatch(stderr, /incomplete/);
    const asked = [...logOf(wallet).matchAll(/election proofs elections=(\d+)/g)].map(([, count]) =>
      Number(count),
    );
    assert.ok(asked.length <= 2 && Math.max(...asked) >= 5, `${asked}`);
  });
});

it('asks for an update when the chain moves to a protocol version that it does not know', async () => {
  const wallet = await Wallet.create(network);
  await network.signalVersion('validator', 2);
  await network.untilVersion(2);
  await validator.stop();
  await validator.resume({ version: 3 });
  await network.signalVersion('validator', 3);
  await network.untilVersion(3);
  for (const mode of ['pico', 'light']) {
    await wallet.ok(['settings', 'sync', mode]);
    const error = await wallet.fails(1, ['balance', ...direct, '--connect-timeout', 300]);
    assert.deepEqual([error.code, /Update Purser/.test(error.message)], ['update_needed', true]);
  }
});
