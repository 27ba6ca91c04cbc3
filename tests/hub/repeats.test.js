// A site's payment that is asked for twice, and Cashlinks on request, judged by the node.

import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import { KeyPair, PrivateKey } from '@nimiq/core';
import { Chain } from '../support/chain.js';
import { serve } from '../support/hub.js';
import { address } from '../support/lists.js';
import { Wallet } from '../support/purser.js';
import { sql } from '../support/runs.js';
import { until } from '../support/wait.js';

const NIM = 100_000;
const chain = await Chain.start();
after(() => chain.stop());

/** Posts as Purser's page does. `redirect` stands for the digest of one redirect. */
async function post({ url }, command, request, redirect, origin = 'https://shop.example') {
  const response = await fetch(`${url}/request`, {
    method: 'POST',
    headers: { origin: url, 'content-type': 'application/json' },
    body: JSON.stringify({ origin, command, request, redirect }),
  });
  return response.json();
}
const says = (server, text) => until(`the review's ${text}`, () => text.test(server.seen.stderr));

describe('asking twice', { concurrency: 2 }, () => {
  test('one redirect is one payment: reloaded, after a restart, and at another price', async (t) => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const order = { recipient: address('reloaded'), value: NIM };
    let server = await serve(t, wallet);
    const both = await Promise.all([1, 2].map(() => post(server, 'checkout', order, 'one')));
    assert.ok(both[0].result.hash);
    assert.deepEqual(both[1], both[0]);
    await says(server, /approved before/);
    const { result: link } = await post(server, 'create-cashlink', { value: NIM }, 'one');

    await server.kill();
    server = await serve(t, wallet);
    assert.deepEqual(await post(server, 'checkout', { ...order, value: 2 * NIM }, 'one'), both[0]);
    const again = await post(server, 'create-cashlink', { value: NIM }, 'one');
    assert.equal(again.result.address, link.address);
    assert.equal(await chain.balance(wallet.address), 8 * NIM);

    const other = await post(server, 'checkout', order, 'one', 'https://other.example');
    assert.notEqual(other.result.hash, both[0].result.hash, 'no site is told of another site’s payment');
    await says(server, /warning: This repeats batch 1/);
    assert.notEqual((await post(server, 'create-cashlink', { value: NIM })).result.address, link.address);
    await says(server, /warning: This repeats batch 2/);
  });

  test('a new redirect cannot repeat a payment of which nobody was told', async (t) => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const order = { recipient: address('untold'), value: NIM, extraData: 'Order 7' };
    let server = await serve(t, wallet);
    const { result } = await post(server, 'checkout', order, 'first');
    await post(server, 'create-cashlink', { value: NIM }, 'first');
    await server.kill();
    // As after a crash between the payments and their answers.
    sql(wallet, 'UPDATE batches SET acknowledged = 0');

    server = await serve(t, wallet);
    for (const redirect of ['second', undefined]) {
      assert.deepEqual(await post(server, 'checkout', order, redirect), { error: 'CANCELED' });
      assert.deepEqual(await post(server, 'create-cashlink', { value: NIM }, redirect), {
        error: 'CANCELED',
      });
    }
    await says(server, /Refused\. Batch 1 [^]*Refused\. Batch 2 /);
    assert.deepEqual(await post(server, 'checkout', { ...order, value: NIM + 150 }), { error: 'CANCELED' });
    assert.deepEqual(await post(server, 'checkout', order, 'first'), { result });
    assert.equal(await chain.balance(wallet.address), 8 * NIM);
  });

  test('a paid order is reported after its offer has expired, and warned of at another price', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const checkout = (amount, expires, ...flags) => {
      const protocolSpecific = { recipient: address('quoted'), extraData: 'Order 8' };
      const input = JSON.stringify({
        version: 2,
        paymentOptions: [{ currency: 'nim', amount, expires, protocolSpecific }],
      });
      return wallet.run(['request', 'checkout', '-', '--yes', ...flags], { input });
    };
    const { json } = await checkout('200000', 0, '--id', 'eight');
    assert.equal((await checkout('200000', Date.now() - 1000, '--id', 'eight')).json.hash, json.hash);
    assert.match((await checkout('200150', 0, '--strict')).json.error.message, /may be paid already/);
    assert.equal(await chain.balance(address('quoted')), 2 * NIM);
  });

  test('a repeat from another address is warned of too', async () => {
    const wallet = await Wallet.create(chain, { nim: 1 });
    const { address: second } = await wallet.ok(['address', 'add']);
    await chain.fund(second, 1);
    const input = JSON.stringify({ recipient: address('twice'), value: NIM });
    const from = (sender) => wallet.run(['request', 'checkout', '-', '--yes', '--from', sender], { input });
    assert.doesNotMatch((await from(wallet.address)).stderr, /repeats/);
    assert.match((await from(second)).stderr, /warning: This repeats batch 1/);
  });

  test('a Cashlink’s link goes to a script that asks for it, and to no site', async (t) => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const create = (request, ...flags) =>
      wallet.run(['request', 'createCashlink', '-', '--yes', ...flags], { input: JSON.stringify(request) });
    const wish = {
      value: NIM,
      message: 'é'.repeat(200),
      autoTruncateMessage: true,
      theme: 2,
      returnLink: true,
    };
    const { json, stderr } = await create(wish, '--id', 'gift');
    assert.match(stderr, /Asker gets +the link itself/);
    assert.deepEqual([json.message, json.status, json.theme], [`${'é'.repeat(126)}…`, 2, 2]);
    assert.equal(await chain.balance(json.address), NIM);
    const bytes = Buffer.from(json.link.split('#')[1].replaceAll('~', ''), 'base64url');
    const key = KeyPair.derive(new PrivateKey(bytes.subarray(0, 32)));
    assert.deepEqual([key.toAddress().toUserFriendlyAddress(), bytes.at(-1)], [json.address, 2]);
    assert.equal((await create(wish, '--id', 'gift')).json.link, json.link);
    assert.equal((await wallet.ok(['cashlink', 'export'])).cashlinks[0].link, json.link);

    const quiet = await create({ value: 2 * NIM });
    assert.deepEqual([quiet.json.value, quiet.json.theme], [2 * NIM, 1]);
    assert.doesNotMatch(quiet.stdout + quiet.stderr, /cashlink\/#/);

    const { error } = await post(await serve(t, wallet), 'create-cashlink', wish);
    assert.equal(error, 'Origin https://shop.example is not authorized to request returnLink.');
    assert.equal(await chain.balance(wallet.address), 7 * NIM);
  });
});
