// The loopback server's own checks. site.test.js uses it from a real browser.

import assert from 'node:assert/strict';
import { request } from 'node:http';
import { after, test } from 'node:test';
import { verifiesMessage } from '../support/hub.js';
import { address } from '../support/lists.js';
import { Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';

const wallet = await Wallet.create(null);
const server = wallet.start(['serve', '--port', '0', '--yes']);
after(() => server.kill());
const { url } = await until('the server', () => JSON.parse(server.seen.stdout));

function send(path, { body, ...headers } = {}) {
  return new Promise((resolve, reject) => {
    const answered = async (response) => {
      const text = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, text });
    };
    request(url + path, { method: body ? 'POST' : 'GET', headers }, answered)
      .on('error', reject)
      .end(body);
  });
}

const relayed = (fields) => ({
  origin: url,
  'content-type': 'application/json',
  body: JSON.stringify({ origin: 'https://shop.example', command: 'choose-address', request: {}, ...fields }),
});
const ask = async (fields) => JSON.parse((await send('/request', relayed(fields))).text);

test('the page cannot be framed, and no other origin may read it', async () => {
  const { status, headers } = await send('/');
  assert.equal(status, 200);
  assert.match(headers['content-security-policy'], /frame-ancestors 'none'/);
  assert.equal(headers['access-control-allow-origin'], undefined);
});

test('it answers only under its own name, and takes requests only from its own page', async () => {
  assert.equal((await send('/', { host: 'shop.example' })).status, 403);
  for (const change of [
    { origin: 'https://shop.example' },
    { origin: 'null' },
    { 'content-type': 'text/plain' },
  ]) {
    assert.equal((await send('/request', { ...relayed(), ...change })).status, 403);
  }
  for (const origin of ['null', 'https://shop.example/path', 'Your bank']) {
    assert.match((await ask({ origin })).error, /only pages that are served/);
  }
  assert.equal((await send('/request', relayed({ request: { message: 'x'.repeat(70_000) } }))).status, 413);
});

test('a request is answered, and its site is named', async () => {
  const { result } = await ask({ command: 'sign-message', request: { message: 'Grüße' } });
  assert.ok(verifiesMessage(result, 'Grüße'));
  await until('the review', () => /Asked by +https:\/\/shop\.example/.test(server.seen.stderr));
  assert.match((await ask({ command: 'export' })).error, /"export" is not supported/);
});

test('a site cannot find out whether an address is in the wallet', async () => {
  const request = { sender: address('other'), recipient: address('shop'), value: 5, validityStartHeight: 9 };
  assert.deepEqual(await ask({ command: 'sign-transaction', request }), { error: 'CANCELED' });
});

test('a site’s signer is only the first choice', async () => {
  const { address: second } = await wallet.ok(['address', 'add']);
  const signer = async (signer) =>
    (await ask({ command: 'sign-message', request: { message: 'Hello', signer } })).result.signer;
  assert.equal(await signer(second), second);
  assert.equal(await signer(address('other')), wallet.address);
  await until('the warning', () => server.seen.stderr.includes(`signature of ${address('other')}`));
});

test('an offer that has expired ends with the Hub’s error', async () => {
  const protocolSpecific = { recipient: address('shop') };
  const option = { currency: 'nim', type: 0, amount: '5', expires: Date.now() - 1000, protocolSpecific };
  const request = { version: 2, paymentOptions: [option] };
  assert.deepEqual(await ask({ command: 'checkout', request }), { error: 'REQUEST_TIMED_OUT' });
  await until('the reason', () => server.seen.stderr.includes('offer has expired'));
});

test('a site that keeps asking is turned away', async () => {
  const error = await until('a refusal', async () => (await ask()).error, { every: 0 });
  assert.match(error, /Too many requests/);
});
