// What is signed without any chain, judged by the vectors and by @nimiq/core.

import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Address, Transaction, TransactionBuilder } from '@nimiq/core';
import { getBackgroundColorName } from '@nimiq/identicons/dist/identicons.bundle.cjs.js';
import { verifiesMessage } from '../support/hub.js';
import { address } from '../support/lists.js';
import { vectors } from '../support/paths.js';
import { Wallet, run } from '../support/purser.js';

const PRACTICE = 6;
const wallet = await Wallet.create(null, { words: vectors.account.words });
const me = Address.fromString(wallet.address);
const payment = { sender: wallet.address, recipient: address('shop'), value: 5, validityStartHeight: 9 };

const args = (method) => ['request', method, '-', '--yes'];
const ask = (method, request) => wallet.ok(args(method), { input: JSON.stringify(request) });
const refused = (method, request) => wallet.fails(3, args(method), { input: JSON.stringify(request) });

test('transactions match the vectors', async () => {
  // The vectors carry main's id. Signing starts no client, as the last test shows.
  const flags = [
    '--data-dir',
    wallet.dir,
    '--password-file',
    wallet.passwordFile,
    '--network',
    'main',
    '--json',
  ];
  for (const { hash, serializedTx, networkId, ...request } of vectors.transactions) {
    const { json } = await run([...flags, ...args('signTransaction')], { input: JSON.stringify(request) });
    assert.deepEqual([json.hash, json.serializedTx], [hash, serializedTx]);
    const tx = Transaction.fromAny(serializedTx);
    const proof = Buffer.from(tx.proof).toString('hex');
    assert.deepEqual(json.raw, {
      ...request,
      extraData: Buffer.from(request.extraData).toString('hex'),
      senderType: 0,
      recipientType: 0,
      flags: 0,
      networkId,
      proof,
      signerPublicKey: vectors.messages[0].signerPublicKey,
      signature: proof.slice(-128),
    });
  }
});

test('messages match the vectors, as text and as bytes', async () => {
  for (const { message, ...signed } of vectors.messages) {
    assert.deepEqual(await ask('signMessage', { appName: 'Test', message }), signed);
  }
  const { message, ...signed } = vectors.messages[1];
  const bytes = new TextEncoder().encode(message);
  for (const form of [[...bytes], bytes, { hex: Buffer.from(bytes).toString('hex') }]) {
    assert.deepEqual(await ask('signMessage', { message: form }), signed);
  }
  assert.ok(verifiesMessage(await ask('signMessage', { message: 'c0ffee' }), 'c0ffee'), 'text is never hex');
});

test('a vesting contract is explained, and gets the address that Nimiq gives it', async () => {
  const extraData = { hex: `${me.toHex()}${'ea60'.padStart(16, '0')}` };
  const request = { ...payment, recipient: 'CONTRACT_CREATION', recipientType: 1, flags: 1, extraData };
  const { json, stderr } = await wallet.run(args('signTransaction'), { input: JSON.stringify(request) });
  assert.match(stderr, /new vesting contract of NQ36/);
  const tx = Transaction.fromAny(json.serializedTx);
  tx.verify(1, PRACTICE);
  assert.equal(json.raw.recipient, tx.getContractCreationAddress().toUserFriendlyAddress());
});

test('chooseAddress needs no password', async () => {
  const chosen = await wallet.ok(args('chooseAddress'), { input: '{"appName":"Test"}', password: false });
  const account = { label: 'Account 1', color: getBackgroundColorName(wallet.address).toLowerCase() };
  assert.deepEqual(chosen, { address: wallet.address, label: 'Address 1', meta: { account } });

  const { address: second } = await wallet.ok(['address', 'add']);
  await wallet.ok(['account', 'rename', second, 'Savings']);
  const { meta } = await wallet.ok([...args('chooseAddress'), '--from', second], { input: '{}' });
  assert.deepEqual(meta.account, { ...account, label: 'Savings' });
});

test('addresses may be hex, and labels are shown as claims', async () => {
  const hex = { sender: me.toHex(), recipient: Address.fromString(payment.recipient).toHex() };
  const request = { ...payment, ...hex, senderLabel: 'You', recipientLabel: 'Your\n\u202ebank' };
  const { json, stderr } = await wallet.run(args('signTransaction'), { input: JSON.stringify(request) });
  assert.deepEqual(json, await ask('signTransaction', payment));
  assert.match(stderr, /It claims +the sender is "You"\n +It claims +the recipient is "Yourbank"/);
});

test('what cannot be explained or is not ours is refused', async () => {
  const staking = (tx) => ({ transaction: tx.toHex() });
  const { recipient, data } = TransactionBuilder.newRetireValidator(me, 0n, 9, PRACTICE);
  const instruction = { recipient: recipient.toHex(), recipientType: 3, flags: 2, extraData: [...data] };
  const retiring = { ...payment, ...instruction, value: 0 };
  const cases = [
    ['signTransaction', { ...payment, value: 1.5 }, /value must be a whole number/],
    ['signTransaction', { ...payment, value: 0 }, /more than zero/],
    ['signTransaction', { ...payment, extraData: 'x'.repeat(65) }, /64 is the limit/],
    ['signTransaction', { ...payment, validityStartHeight: null }, /validityStartHeight is missing/],
    ['signTransaction', { ...payment, sender: address('other') }, /no key for/],
    ['signTransaction', { ...payment, recipientType: 2, flags: 1 }, /does not describe an HTLC/],
    ['checkout', { ...payment, sender: address('other'), forceSender: true }, /no key for/],
    ['checkout', { version: 2 }, /not supported/],
    ['signStaking', { transaction: 'abcd' }, /not a Nimiq transaction/],
    ['signStaking', { transaction: vectors.transactions[0].serializedTx }, /not a staking transaction/],
    ['signTransaction', retiring, /manages a validator/],
    ['signMessage', { message: 'Hello', signer: address('other') }, /no key for/],
    ['createCashlink', {}, /value is missing/],
    ['createCashlink', { value: 5, message: 'é'.repeat(128) }, /longer than 255 bytes/],
    ['createCashlink', { value: 5, theme: 7 }, /theme must be/],
    ['signStaking', staking(TransactionBuilder.newRetireStake(me, 5n, 0n, 9, 24)), /for the main network/],
    ['signBtcTransaction', {}, /not supported/],
  ];
  for (const [method, request, cause] of cases) assert.match((await refused(method, request)).message, cause);
});

test('none of this started a chain', () => {
  assert.ok(!existsSync(join(wallet.dir, 'practice')));
});
