// Purser and Nimiq's own web client, on one chain.

import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { on } from 'node:events';
import { test } from 'node:test';
import { Chain } from '../support/chain.js';
import { Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';

const SLOWLY = { every: 1000 };

test('@nimiq/core pays Purser and sees its payment, and both report the same balances', async (t) => {
  const chain = await Chain.start('--short-epochs');
  t.after(() => chain.stop());
  const { peer, mirrors } = JSON.parse(chain.process.seen.stdout);
  const child = fork(new URL('nimiq-core.js', import.meta.url), [peer, ...mirrors], { stdio: 'ignore' });
  t.after(() => child.kill('SIGKILL'));
  let calls = 0;
  async function core(...call) {
    const id = ++calls;
    const answers = on(child, 'message', { signal: AbortSignal.timeout(60_000) });
    child.send({ id, call });
    for await (const [answer] of answers) {
      if (answer.id === id) return answer.error ? Promise.reject(new Error(answer.error)) : answer.value;
    }
  }
  const wallet = await Wallet.create(chain);
  await until('its consensus', () => core('consensus'), SLOWLY);
  const theirs = await core('address');
  await chain.fund(theirs, 100);

  const { hash, bytes } = await core('sign', wallet.address, 1_234_567, 'Grüße ✓');
  // Its own wait for the block can fail although the payment went through, so the node is the judge.
  const send = () => core('send', bytes).catch(() => {});
  await until('its payment', async () => (await chain.balance(wallet.address)) || void send(), {
    every: 3000,
  });
  const [incoming] = (await wallet.ok(['history'])).transactions;
  assert.deepEqual(
    [incoming.hash, incoming.sender, incoming.luna, incoming.message],
    [hash, theirs, 1_234_567, 'Grüße ✓'],
  );

  const { batch } = await wallet.ok(['send', theirs, '2.5', '--message', 'Danke', '--fee', '138', '--yes']);
  const [sent] = (await wallet.ok(['batch', 'show', batch])).rows;
  const find = async () => (await core('history')).find((tx) => tx.transactionHash === sent.hash);
  const seen = await until("Purser's payment in its history", find, SLOWLY);
  assert.deepEqual(
    [seen.sender, seen.value, seen.fee, seen.blockHeight, Buffer.from(seen.data.raw, 'hex').toString()],
    [wallet.address, 250_000, 138, sent.block, 'Danke'],
  );

  await wallet.ok(['address', 'watch', theirs]);
  const { addresses, watched } = await wallet.ok(['balance']);
  const ours = [addresses[0].luna, watched[0].luna];
  const balance = (address) => until('its balance', () => core('balance', address), SLOWLY);
  assert.deepEqual(ours, [984_429, 9_015_433]);
  assert.deepEqual([await balance(wallet.address), await balance(theirs)], ours);
  const { transactions, complete } = await wallet.ok(['history']);
  assert.deepEqual([transactions.map(({ state }) => state), complete], [['final', 'final'], true]);
});
