// The long scenarios, each on a test network of its own. `scripts/soak` runs them.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { NODES, Network, VALIDATORS, WALLET, through } from '../support/network.js';
import { Paying, logOf } from '../support/paying.js';
import { Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';

const NIM = 100_000;

async function begin(t, options) {
  const network = await Network.start(options);
  t.after(() => network.stop());
  network.impair({ roundTrip: 100, bitsPerSecond: 20e6 }, [WALLET]);
  return { network, wallet: await Wallet.create(network, { nim: 1000 }) };
}

test('a fork reverts included rows, which are then paid once', async (t) => {
  const { network, wallet } = await begin(t);
  const paying = new Paying(wallet, 'fork', 400, '--rate', 5, '--wait', 'final');
  await paying.advances();
  const inBlock = async (block) => (await paying.rows()).filter((row) => row.block === block);
  let reverted = [];
  for (let tries = 0; tries < 4 && reverted.length === 0; tries++) {
    const { height, heal } = await network.fork([WALLET, 'indexed', 'plain']);
    if (await network.isSkipped(height, 'full')) reverted = await inBlock(height);
    heal();
    await network.untilInStep();
  }
  assert.ok(reverted.length > 0 && reverted.every(({ state }) => state === 'included'), 'no fork came about');
  await paying.finished();
  const rows = await paying.rows();
  for (const { hash, block } of reverted) {
    const { blockNumber } = await network.rpc('getTransactionByHash', hash);
    const row = rows.find((it) => it.hash === hash);
    assert.deepEqual([blockNumber > block, row.block, row.state], [true, blockNumber, 'final']);
  }
  const { transactions, complete } = await wallet.ok(['history', '--all']);
  assert.deepEqual([transactions.length, complete], [401, true]);
});

test('a partition halts the chain, and heals', async (t) => {
  const { network, wallet } = await begin(t);
  const paying = new Paying(wallet, 'partition', 200, '--rate', 10, '--wait', 'final');
  await paying.advances();
  const heal = network.impair({ cut: true }, ['v0', 'v1', 'full'], ['v2', 'v3', 'indexed', 'plain']);
  await paying.says(/waiting for the network/);
  heal();
  await paying.finished();
});

test('peers stall and lag, and none takes a subscription', async (t) => {
  const refusing = Object.entries(NODES).map(([name, node]) => [
    name,
    { ...node, refusesSubscriptions: true },
  ]);
  const { network, wallet } = await begin(t, {
    nodes: { ...Object.fromEntries(refusing), spare: { role: 'indexed', refusesSubscriptions: true } },
  });
  const paying = new Paying(wallet, 'unequal', 300, '--rate', 10, '--wait', 'final');
  await paying.advances();
  network.impair({ roundTrip: 4000 }, ['plain'], [...VALIDATORS, 'indexed', 'spare', 'full']);
  network.impair({ stalled: true }, [WALLET], ['v0', 'full']);
  for (const name of ['indexed', 'spare']) {
    const heal = network.impair({ stalled: true }, [WALLET], [name]);
    await paying.advances();
    await paying.advances();
    heal();
  }
  await paying.finished();
});

test('two peers go on announcing blocks, and the client starts anew to find a third', async (t) => {
  const { network, wallet } = await begin(t);
  const paying = new Paying(wallet, 'two left', 200, '--rate', 10);
  await paying.advances();
  const heal = network.impair({ cut: true }, [WALLET], [...VALIDATORS, 'indexed']);
  await until('a new start', () => /replacing the node process: too few peers/.test(logOf(wallet)));
  heal();
  await paying.finished();
});

test('every peer with an index is lost, and one comes back', async (t) => {
  const { network, wallet } = await begin(t);
  const paying = new Paying(wallet, 'no index', 200, '--rate', 10, '--wait', 'final');
  await paying.advances();
  await network.nodes.indexed.stop();
  await paying.says(/No peer tells what became of the payments/);
  await network.nodes.indexed.resume();
  await paying.finished();
});

test('peers that want a fee drop the payments, and the batch says so', async (t) => {
  const { network, wallet } = await begin(t);
  const restart = async (minFee) => {
    for (const name of VALIDATORS) {
      await network.nodes[name].stop();
      await network.nodes[name].resume({ minFee });
      await network.untilInStep();
    }
  };
  await restart(500);
  const paying = new Paying(wallet, 'fee', 20);
  await paying.says(/are in no block yet/);
  await restart(0);
  await paying.finished();
});

test('a light sync that advances outlasts the time limit for connecting', async (t) => {
  const network = await Network.start({
    nodes: { node: { role: 'indexed', validator: 0 } },
    shape: { blocksPerBatch: 2, batchesPerEpoch: 1, validityBatches: 1 },
    seeds: ['node'],
    judge: 'node',
  });
  t.after(() => network.stop());
  const wallet = await Wallet.create(network);
  await wallet.ok(['settings', 'sync', 'light']);
  await network.untilBlocks(160);
  const widen = network.impair({ roundTrip: 100, bitsPerSecond: 32_000 }, [WALLET]);
  const { seen, done } = wallet.start([
    'balance',
    ...through(network.nodes.node.relay),
    '--connect-timeout',
    12,
  ]);
  // A line comes at most every three seconds.
  const outlasted = () => seen.stderr.match(/Verifying the chain/g)?.length > 4;
  await until('five lines of progress', () => outlasted() || seen.stdout);
  // This chain makes election blocks about as fast as that link carries them.
  widen();
  const { code, stdout, stderr } = await done;
  assert.ok(code === 0 && outlasted(), stdout + stderr);
});

test('a stake moves from one validator to another', async (t) => {
  const { network, wallet } = await begin(t, {
    shape: { blocksPerBatch: 20, batchesPerEpoch: 2, validityBatches: 2 },
  });
  const { validators } = await wallet.ok(['stake', 'validators']);
  const real = VALIDATORS.map((name) => network.nodes[name].address);
  assert.deepEqual(validators.map(({ address }) => address).sort(), real.toSorted());
  const [from, to] = real;
  await wallet.ok(['stake', 'start', 500, '--validator', from, '--yes']);
  await wallet.ok(['stake', 'switch', to, '--yes']);
  await wallet.ok(['stake', 'continue', '--follow', '--yes']);
  await network.untilBlocks(2);
  const { balance, inactiveBalance, delegation } = await network.rpc('getStakerByAddress', wallet.address);
  assert.deepEqual([balance, inactiveBalance, delegation], [500 * NIM, 0, to]);
  assert.equal(await network.balance(wallet.address), 500 * NIM);
  assert.doesNotMatch(logOf(wallet), /the peers disagree/);
});
