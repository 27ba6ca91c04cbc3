// A validator's transactions from @nimiq/core, signed by signStaking, and judged by the node.

import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import {
  Address,
  BLSKeyPair,
  KeyPair,
  PublicKey,
  Transaction,
  TransactionBuilder as Build,
} from '@nimiq/core';
import { Chain } from '../support/chain.js';
import { address } from '../support/lists.js';
import { vectors } from '../support/paths.js';
import { Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';

const PRACTICE = 6;
const chain = await Chain.start();
after(() => chain.stop());
const wallet = await Wallet.create(chain, { words: vectors.account.words, nim: 100_001 });
const me = Address.fromString(wallet.address);
// A builder uses up what it takes for an optional argument.
const stranger = () => Address.fromString(address('stranger'));
const myKey = PublicKey.fromHex(vectors.messages[0].signerPublicKey);
const end = [0n, await chain.height(), PRACTICE];
const create = Build.newCreateValidator(me, me, myKey, BLSKeyPair.generate(), undefined, ...end);

const sign = (transaction) =>
  wallet.run(['request', 'signStaking', '-', '--yes'], { input: JSON.stringify({ transaction }) });

test('a validator is created, changed, deactivated, reactivated and retired', async () => {
  const signal = 'ab'.repeat(32);
  const steps = [
    [create, (it) => it.signingKey === myKey.toHex() && it.rewardAddress === wallet.address],
    [
      Build.newUpdateValidator(me, stranger(), undefined, undefined, signal, ...end),
      (it) => it.rewardAddress === address('stranger') && it.signalData === signal,
    ],
    [Build.newDeactivateValidator(me, me, ...end), (it) => it.inactivityFlag],
    [reactivation(), (it) => !it.inactivityFlag],
    [Build.newRetireValidator(me, ...end), (it) => it.retired],
  ];
  const { json, stderr } = await sign(steps.map(([tx]) => tx.toHex()));
  for (const said of [
    `Make ${wallet.address} a validator, and lock 100,?000 NIM`,
    `Signing key +${myKey.toHex()}`,
    `Change the settings of validator .*\n +Rewards to +${address('stranger')}\n +Signal +${signal}`,
    'Deactivate validator [^]*Reactivate validator [^]*Retire validator .* for good',
    'warning: Whoever has these keys.*\nwarning: .*key is not in this wallet.*\nwarning: A retired validator',
  ]) {
    assert.match(stderr, new RegExp(said));
  }
  for (const [at, [, hasHappened]] of steps.entries()) {
    await chain.push(json[at].serializedTx);
    await until(`step ${at}`, async () =>
      hasHappened(await chain.rpc('getValidatorByAddress', wallet.address)),
    );
  }
});

/** @nimiq/core has no builder for it. It differs from a deactivation in its data's first byte. */
function reactivation() {
  const hex = Build.newDeactivateValidator(me, me, ...end).toHex();
  return Transaction.fromAny(hex.replace(`02${me.toHex()}`, `03${me.toHex()}`));
}

test('a signal and a deletion are explained, and signed as Nimiq would', async () => {
  const { json, stderr } = await sign(
    [Build.newSignalVersion(me, me, 3, ...end), Build.newDeleteValidator(me, ...end)].map((tx) => tx.toHex()),
  );
  assert.match(stderr, /ready for protocol version 3[^]*Delete the retired validator .* pay 100,?000 NIM/);
  for (const { serializedTx } of json) Transaction.fromAny(serializedTx).verify(2, PRACTICE);
});

test('what the wallet’s keys cannot sign, or no node would take, is refused', async () => {
  const another = Build.newCreateValidator(me, me, myKey, BLSKeyPair.generate(), undefined, ...end);
  const votingKey = (tx) => tx.toPlain().data.votingKey;
  const cosigned = Build.newRetireValidator(me, ...end);
  cosigned.sign(KeyPair.generate(), undefined);
  for (const [hex, cause] of [
    [Build.newRetireValidator(stranger(), ...end).toHex(), /no key for/],
    [cosigned.toHex(), /signature of another key/],
    [create.toHex().replace(votingKey(create), votingKey(another)), /proof of knowledge/],
    [create.toHex().replace('00000002540be400', '00000002540be401'), /exactly 100,000 NIM/],
  ]) {
    const { code, json } = await sign(hex);
    assert.equal(code, 3);
    assert.match(json.error.message, cause);
  }
});
