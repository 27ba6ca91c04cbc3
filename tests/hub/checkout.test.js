// A checkout, and a signed transaction that someone else sends, judged by the node.

import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import { Transaction } from '@nimiq/core';
import { Chain } from '../support/chain.js';
import { address } from '../support/lists.js';
import { Wallet } from '../support/purser.js';

const SOON = ['--wait', 'included'];
const chain = await Chain.start();
after(() => chain.stop());

describe('requests', () => {
  test('a checkout is paid, for as long as the shop says, and again when asked again', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const shop = {
      appName: 'Shop',
      recipient: address('shop'),
      value: 150_000,
      fee: 7,
      extraData: 'Grüße ✓',
    };
    const file = wallet.file(
      'order',
      JSON.stringify({ ...shop, validityDuration: 2, shopLogoUrl: 'logo.png' }),
    );
    const before = await chain.height();
    const { hash, serializedTx, raw } = await wallet.ok(['request', 'checkout', file, '--yes']);
    Transaction.fromAny(serializedTx).verify(1, raw.networkId);
    const seen = await chain.rpc('getTransactionByHash', hash);
    assert.deepEqual(
      [seen.to, seen.value, seen.fee, seen.executionResult],
      [shop.recipient, 150_000, 7, true],
    );
    assert.equal(Buffer.from(seen.recipientData, 'hex').toString(), shop.extraData);
    const signedAt = raw.validityStartHeight + 7200 - 600;
    assert.ok(signedAt >= before && signedAt <= seen.blockNumber, 'it is valid for the floor of ten minutes');

    assert.notEqual((await wallet.ok(['request', 'checkout', file, '--yes'])).hash, hash);
    assert.equal(await chain.balance(shop.recipient), 300_000);

    const payment = {
      ...shop,
      sender: wallet.address,
      recipient: address('raw'),
      validityStartHeight: before,
    };
    const signed = await wallet.ok(['request', 'signTransaction', '-', '--yes'], {
      input: JSON.stringify(payment),
    });
    const stranger = new Wallet(chain);
    const send = ['broadcast', '-', '--yes', ...SOON];
    const forged = signed.serializedTx.replace('00000000000249f0', '00000000000249f1');
    assert.match((await stranger.fails(3, send, { input: forged })).message, /signature is not valid/);
    assert.equal(await chain.balance(payment.recipient), 0, 'signing sends nothing');
    const { batch } = await stranger.ok(send, { input: signed.serializedTx });
    assert.equal((await stranger.ok(send, { input: JSON.stringify(signed) })).batch, batch);
    assert.equal(await chain.balance(payment.recipient), 150_000);
  });
});
