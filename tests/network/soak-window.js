// What the window says about a network that does not let it go on. `scripts/soak` runs it.

import { chmodSync } from 'node:fs';
import { test } from 'node:test';
import { FAUCET, Network, WALLET } from '../support/network.js';
import { binary } from '../support/paths.js';
import { Paying } from '../support/paying.js';
import { Wallet } from '../support/purser.js';
import { open } from '../support/window.js';

test('the window names an opening balance, a refusal and a slow clock', async (t) => {
  const network = await Network.start({
    nodes: { node: { role: 'indexed', validator: 0 } },
    seeds: ['node'],
    judge: 'node',
  });
  t.after(() => network.stop());
  const { node } = network.nodes;

  await t.test('an opening balance', async (t) => {
    const wallet = await Wallet.create(network, { nim: 5 });
    await wallet.ok(['settings', 'peers', node.relay.peer]);
    await wallet.ok(['address', 'watch', FAUCET]);
    const app = await open(t, wallet);
    await app.wallet.run((address) => void (location.hash = `#/history?address=${address}`), FAUCET);
    await app.notice('opening-balance', /Opening balance: 20,000,000,000\sNIM/);
  });

  await t.test('a refusal, beside its batch', async (t) => {
    const wallet = await Wallet.create(network, { nim: 10 });
    await wallet.ok(['settings', 'node', network.url]);
    await node.stop();
    await node.resume({ minFee: 500 });
    const paying = new Paying(wallet, 'wages', 3);
    await paying.says(/refuses/);
    await paying.process.kill();
    const app = await open(t, wallet);
    await app.wallet.click('Batches');
    await app.wallet.click('wages');
    await app.notice('refused', 'Your node refuses the payments');
  });

  await t.test('a slow clock', async (t) => {
    const wallet = await Wallet.create(network);
    await wallet.ok(['settings', 'peers', node.relay.peer]);
    const late = `exec faketime --exclude-monotonic -f -300s '${binary('purser-desktop')}' "$@"`;
    const program = wallet.file('late', `#!/bin/sh\n${late}\n`);
    chmodSync(program, 0o755);
    const app = await open(t, wallet, { program });
    await app.notice('slow-clock', /clock is about \d+ seconds slow/);
  });
});

test('the window shows a long sync, and asks for an update', async (t) => {
  const network = await Network.start({
    nodes: { node: { role: 'indexed', validator: 0 } },
    shape: { blocksPerBatch: 4, batchesPerEpoch: 1, validityBatches: 1 },
    seeds: ['node'],
    judge: 'node',
  });
  t.after(() => network.stop());
  const { node } = network.nodes;
  const wallet = await Wallet.create(network, { nim: 5 });
  await wallet.ok(['settings', 'peers', node.relay.peer]);

  await t.test('a long sync', async (t) => {
    await wallet.ok(['settings', 'sync', 'light']);
    await network.untilBlocks(100);
    const widen = network.impair({ roundTrip: 100, bitsPerSecond: 16_000 }, [WALLET]);
    t.after(widen);
    const app = await open(t, wallet);
    await app.notice('verifying', /Verifying the chain.*Verifying [1-9]\d?%/);
    widen();
    await app.wallet.see('Proven on chain');
    await app.wallet.gone('Verifying');
  });

  await t.test('a protocol version that it does not know', async (t) => {
    await network.signalVersion('node', 2);
    await network.untilVersion(2);
    await node.stop();
    await node.resume({ version: 3 });
    await network.signalVersion('node', 3);
    await network.untilVersion(3);
    const app = await open(t, wallet);
    await app.notice('update', /Update Purser.*Update needed/);
  });
});
