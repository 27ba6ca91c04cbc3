// An https site with the real @nimiq/hub-api, in Chromium and in Firefox, against `purser serve`.
// tests/desktop/hub.test.js has the cases in which the user takes time to decide.

import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { Address, Transaction, TransactionBuilder } from '@nimiq/core';
import { Chain } from '../support/chain.js';
import { serve, typeFaults, verifiesMessage } from '../support/hub.js';
import { address } from '../support/lists.js';
import { Wallet } from '../support/purser.js';
import { openSite } from '../support/site.js';
import { until } from '../support/wait.js';

const PRACTICE = 6;
const chain = await Chain.start();
after(() => chain.stop());
const holds = (who, luna) => until(`${luna} luna`, async () => (await chain.balance(who)) === luna);

/** Each `[method, result]` that a site has been handed. */
const results = [];

for (const browser of ['chromium', 'firefox']) {
  test(`a site in ${browser}`, async (t) => {
    const wallet = await Wallet.create(chain, { nim: 100 });
    const server = await serve(t, wallet);
    const site = await openSite(t, server.url, { browser, tls: true });
    const reviews = () => server.seen.stderr.match(/Asked by/g)?.length ?? 0;
    async function ask(way, method, request) {
      const result = await site[way](method, request);
      assert.equal(result.error, undefined);
      results.push([method, result]);
      return result;
    }

    for (const way of ['call', 'redirect']) {
      await t.test(`all six methods by ${way === 'call' ? 'popup' : way}`, async () => {
        assert.equal((await ask(way, 'chooseAddress')).address, wallet.address);

        const signed = await ask(way, 'signMessage', { message: { bytes: '00fbff' } });
        const hex = { signerPublicKey: signed.signerPublicKey.bytes, signature: signed.signature.bytes };
        assert.ok(verifiesMessage({ ...signed, ...hex }, [0, 0xfb, 0xff]));

        const order = { recipient: address(`${browser}/${way}`), value: 150_000, extraData: 'Grüße & 7#' };
        const unsent = { ...order, sender: wallet.address, validityStartHeight: 9 };
        const { transaction, serializedTx, raw } = await ask(way, 'signTransaction', unsent);
        assert.equal(transaction.bytes, serializedTx);
        assert.equal(Buffer.from(raw.extraData.bytes, 'hex').toString(), order.extraData);
        Transaction.fromAny(serializedTx).verify(1, PRACTICE);

        const retire = TransactionBuilder.newRetireStake(
          Address.fromString(wallet.address),
          5n,
          0n,
          9,
          PRACTICE,
        );
        const [step] = await ask(way, 'signStaking', { transaction: { bytes: retire.toHex() } });
        Transaction.fromAny(step.serializedTx).verify(1, PRACTICE);

        const { hash } = await ask(way, 'checkout', order);
        await holds(order.recipient, order.value);
        assert.equal((await chain.rpc('getTransactionByHash', hash)).to, order.recipient);

        const link = await ask(way, 'createCashlink', { value: 70_000, message: way, theme: 6 });
        assert.deepEqual([link.value, link.message, link.theme, link.link], [70_000, way, 6, undefined]);
        await holds(link.address, 70_000);
      });
    }

    await t.test('a refusal comes back by redirect too', async () => {
      const dear = { recipient: address('dear'), value: 10 ** 10 };
      assert.deepEqual(await site.redirect('checkout', dear), { error: 'CANCELED' });
    });

    await t.test('a redirect is answered only to the origin that the browser came from', async () => {
      const before = reviews();
      const elsewhere = site.origin.replace('127.0.0.1', 'localhost');
      await site.leave('chooseAddress', {}, { returnUrl: `${elsewhere}/returned` });
      await site.see('The answer would go to another site');

      // As if whoever opened the window had put in a request of their own.
      const url = new URL(await site.page.evaluate(() => location.href));
      const fields = new URLSearchParams(url.hash.slice(1));
      fields.set('returnURL', `${site.origin}/returned`);
      await site.page.evaluate((hash) => location.assign(`#${hash}`), fields.toString());
      await site.page.reload();
      await site.see('The browser did not say which site');

      await site.leave('chooseAddress', {}, { referrer: 'no-referrer' });
      await site.see('The browser did not say which site');
      assert.equal(reviews(), before);
    });

    await t.test('a checkout of version 2 gets its terms from the shop, and is paid once', async () => {
      const [recipient, calls] = [address(`${browser}/shop`), []];
      // The shop's clock is a day behind.
      const time = Math.floor(Date.now() / 1000) - 86_400;
      let state = { time, payment_accepted: false, payment_state: 'NOT_FOUND' };
      const terms = { currency: 'nim', type: 0, amount: '2e5', expires: time + 900 };
      site.shop = (fields) => {
        calls.push(fields);
        return fields.command === 'get_state' ? state : { ...terms, protocolSpecific: { recipient } };
      };
      const order = {
        version: 2,
        callbackUrl: `${site.origin}/callback`,
        csrf: 'token',
        time,
        fiatCurrency: 'eur',
        fiatAmount: 1.5,
        paymentOptions: [
          { currency: 'btc', type: 0, amount: '2000', protocolSpecific: {} },
          { currency: 'nim', type: 0, amount: '190000', protocolSpecific: { extraData: 'Order 8' } },
        ],
      };
      const { raw } = await ask('redirect', 'checkout', order);
      assert.equal(Buffer.from(raw.extraData.bytes, 'hex').toString(), 'Order 8');
      const asked = ['get_state', 'set_currency'].map((command) => ({
        currency: 'nim',
        command,
        csrf: 'token',
      }));
      assert.deepEqual(calls, asked);
      await holds(recipient, 200_000);

      const before = reviews();
      state = { time, payment_accepted: true, payment_state: 'PAID' };
      assert.deepEqual(await ask('redirect', 'checkout', order), { success: true });
      state = { time, payment_accepted: false, payment_state: 'UNDERPAID' };
      assert.match((await site.redirect('checkout', order)).error, /has not accepted it/);
      const foreign = { ...order, callbackUrl: order.callbackUrl.replace('127.0.0.1', 'localhost') };
      assert.match((await site.redirect('checkout', foreign)).error, /callbackUrl must be on/);
      assert.deepEqual([reviews(), calls.length], [before, 4]);
      assert.equal(await chain.balance(recipient), 200_000);
    });

    await t.test('the example page pays by redirect', async () => {
      await site.example();
      await site.page.click('#pay-by-redirect');
      await site.see('Paid with');
    });
  });
}

test('every result has the type that @nimiq/hub-api declares', async () => {
  const first = (method) => results.find(([name]) => name === method)[1];
  const wrong = [
    ['chooseAddress', { ...first('chooseAddress'), meta: undefined }],
    ['checkout', { ...first('checkout'), raw: { ...first('checkout').raw, senderType: 'basic' } }],
    ['createCashlink', { ...first('createCashlink'), status: 9 }],
  ];
  const faults = await typeFaults([...wrong, ...results]);
  const caught = faults.splice(0, wrong.length);
  assert.deepEqual(faults.flat(), []);
  assert.ok(
    caught.every((complaints) => complaints.length > 0),
    'the compiler knows the types',
  );
});
