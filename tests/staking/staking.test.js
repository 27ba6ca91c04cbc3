// Staking over epochs of the short chain. The stories wait side by side, and need little CPU.

import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import { Address, TransactionBuilder as Build } from '@nimiq/core';
import { Chain } from '../support/chain.js';
import { Wallet } from '../support/purser.js';

const NIM = 100_000;
const SHORT_CHAIN = 7;
const chain = await Chain.start('--short-epochs');
after(() => chain.stop());

const nimiq = (text) => Address.fromString(text);
const stakerOf = (wallet) => chain.rpc('getStakerByAddress', wallet.address);

/** Has `wallet` sign transactions that @nimiq/core built, and the node execute them in order. */
async function signAndSend(wallet, build) {
  const transaction = build(await chain.height()).map((tx) => tx.toHex());
  const input = JSON.stringify({ appName: 'Test', transaction });
  for (const { serializedTx, hash } of await wallet.ok(['request', 'signStaking', '-', '--yes'], { input })) {
    await wallet.ok(['broadcast', '-', '--yes', '--wait', 'included'], { input: serializedTx });
    assert.equal((await chain.rpc('getTransactionByHash', hash)).executionResult, true);
  }
}

describe('over epochs', { concurrency: true }, () => {
  let deactivated;
  const unstakingBegun = new Promise((resolve) => (deactivated = resolve));

  test('a stake that gets a small top-up during the wait comes back whole', async (t) => {
    t.after(deactivated);
    const [wallet, pool] = await Promise.all([
      Wallet.create(chain, { nim: 500 }),
      Wallet.create(chain, { nim: 1 }),
    ]);
    const stake = (...args) => wallet.ok(['stake', ...args, '--yes']);
    const [{ address: validator }] = (await wallet.ok(['stake', 'validators'])).validators;
    await stake('start', '200', '--validator', validator);
    const waiting = await stake('unstake');
    assert.deepEqual([waiting.activeLuna, waiting.inactiveLuna, waiting.next.next], [0, 200 * NIM, 'wait']);
    await signAndSend(pool, (height) => [
      Build.newAddStake(nimiq(pool.address), nimiq(wallet.address), 700n, 0n, height, SHORT_CHAIN),
    ]);
    assert.equal((await stakerOf(wallet)).balance, 700);

    await stake('continue');
    deactivated();
    const end = await wallet.ok(['stake', 'continue', '--follow', '--yes'], { timeout: 1_200_000 });
    assert.deepEqual([end.activeLuna, end.inactiveLuna, end.retiredLuna, end.goal], [0, 0, 0, null]);
    assert.equal(await chain.balance(wallet.address), 500 * NIM + 700);
  });

  test('each staking transaction that @nimiq/core builds executes', async () => {
    await unstakingBegun;
    const wallet = await Wallet.create(chain, { nim: 400 });
    const [me, nim] = [nimiq(wallet.address), (amount) => BigInt(amount * NIM)];
    const [{ address: validator }] = (await wallet.ok(['stake', 'validators'])).validators;
    // Without a validator there is no wait.
    await signAndSend(wallet, (height) => [
      Build.newCreateStaker(me, undefined, nim(300), 0n, height, SHORT_CHAIN),
      Build.newSetActiveStake(me, nim(150), 0n, height, SHORT_CHAIN),
    ]);
    await signAndSend(wallet, (height) => [
      Build.newRetireStake(me, nim(150), 0n, height, SHORT_CHAIN),
      Build.newRemoveStake(me, nim(150), 0n, height, SHORT_CHAIN),
    ]);
    assert.equal(await chain.balance(wallet.address), 250 * NIM);
    await signAndSend(wallet, (height) => [
      Build.newUpdateStaker(me, undefined, true, 0n, height, SHORT_CHAIN),
    ]);

    await wallet.ok(['stake', 'switch', validator, '--yes']);
    await wallet.ok(['stake', 'add', '10', '--yes']);
    assert.equal((await wallet.fails(3, ['stake', 'unstake', '100', '--yes'])).code, 'minimum_stake');
    assert.equal((await wallet.ok(['stake', 'unstake', '60', '--yes'])).inactiveLuna, 60 * NIM);
    await wallet.ok(['stake', 'cancel', '--yes']);
    const { balance, inactiveBalance, delegation } = await stakerOf(wallet);
    assert.deepEqual([balance, inactiveBalance, delegation], [160 * NIM, 0, validator]);
  });
});
