// An honest peer that has been left behind in an earlier epoch, on version 2 of the protocol.

import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { Network, WALLET, through } from '../support/network.js';
import { Paying, logOf } from '../support/paying.js';
import { Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';

const network = await Network.start({
  nodes: {
    validator: { role: 'history', validator: 0 },
    indexed: { role: 'indexed' },
    stuck: { role: 'indexed' },
  },
  shape: { blocksPerBatch: 16, batchesPerEpoch: 3, validityBatches: 3 },
  seeds: ['validator'],
});
after(() => network.stop());
const { validator, stuck } = network.nodes;
const direct = through(validator.relay);
network.impair({ cut: true }, ['stuck'], ['validator', 'indexed']);
await network.signalVersion('validator', 2);
const wallet = await Wallet.create(network, { nim: 100 });

test('its listing is not taken for the history', async () => {
  await network.untilHeight((await stuck.height()) + 15);
  const heal = network.impair({ cut: true }, [WALLET], ['indexed']);
  const { message } = await wallet.fails(1, ['history', ...direct]);
  heal();
  assert.match(message, /the peer is behind/);
  const { transactions, complete } = await wallet.ok(['history', ...direct]);
  assert.deepEqual([transactions.length, complete], [1, true]);
});

test('it resets nothing, whether it joins first or during a batch', async () => {
  await network.untilVersion(2);
  const { timestamp } = await stuck.rpc('getLatestBlock', false);
  await until(
    'its head to be old',
    async () => (await network.rpc('getLatestBlock', false)).timestamp > timestamp + 62_000,
  );
  network.impair({ roundTrip: 200 }, [WALLET], ['stuck']);
  for (const first of [validator, stuck]) {
    const paying = new Paying(wallet, first.name, 30, '--rate', 5, ...through(first.relay));
    await until('the lagging peer to be dialled', () => network.walletPeers.includes('stuck'), { every: 20 });
    await paying.finished();
  }
  assert.doesNotMatch(logOf(wallet), /replacing the node process/);
});
