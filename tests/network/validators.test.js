// The whole test network, briefly. `soak.js` has the long scenarios.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Network, WALLET } from '../support/network.js';
import { Paying } from '../support/paying.js';
import { Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';

test('pays each row once through discovered peers 200 ms away, while a validator dies', async (t) => {
  const network = await Network.start();
  t.after(() => network.stop());
  const wallet = await Wallet.create(network, { nim: 100 });

  const heal = network.impair({ cut: true }, [WALLET], ['v0', 'v1', 'v2', 'v3', 'indexed']);
  assert.equal((await wallet.fails(1, ['balance', '--connect-timeout', 5])).code, 'network_unreachable');
  heal();

  network.impair({ roundTrip: 200, bitsPerSecond: 20e6 }, [WALLET]);
  const paying = new Paying(wallet, 'validators', 120, '--rate', 10);
  await paying.advances();
  const death = await network.height();
  await network.nodes.v3.stop();
  await until('a skip block', () => network.skippedSince(death), { every: 1000 });
  await paying.finished();
});
