// Finding and reclaiming the wallet's own contracts, judged by the node.

import assert from 'node:assert/strict';
import { after, describe, it } from 'node:test';
import { Chain } from '../support/chain.js';
import { address } from '../support/lists.js';
import { FORTNIGHT, fundedOwner } from '../support/owner.js';
import { Wallet } from '../support/purser.js';
import { NOW, cutOff, paid } from '../support/runs.js';
import { until } from '../support/wait.js';

const chain = await Chain.start('--short-epochs');
after(() => chain.stop());

async function imported() {
  const owner = await fundedOwner(chain, 10);
  const wallet = await Wallet.create(chain, { words: owner.words });
  assert.equal(wallet.address, owner.address);
  const list = async () => (await wallet.ok(['contract', 'list'])).contracts;
  const refusal = (...args) => wallet.fails(3, ['contract', ...args]);
  return { owner, wallet, list, refusal };
}

/** Two of its three steps have passed, and the third comes in a week. */
const twoThirdsVested = (step) => ({ start: Date.now() - 2.5 * FORTNIGHT, millis: FORTNIGHT, step });

describe('the contracts of a wallet', { concurrency: true }, () => {
  it('are followed through renewals, and a timed-out HTLC is reclaimed once despite a kill', async () => {
    const { owner, wallet, list, refusal } = await imported();
    const first = await owner.htlc(900_000);
    const second = await owner.htlc(900_000, { from: first });
    await owner.pay(address('bakery'), 100_000, { from: second });
    assert.deepEqual(await list(), [{ address: second, kind: 'htlc', luna: 800_000, availableLuna: 0 }]);
    const locked = await refusal('reclaim', second, ...NOW);
    const { timeout } = await chain.rpc('getAccountByAddress', second);
    assert.equal(locked.code, 'contract_locked');
    assert.ok(locked.message.includes(new Date(timeout + 1).toISOString().slice(0, 19)), locked.message);
    assert.match((await refusal('reclaim', first, ...NOW)).message, /has been emptied/);

    const end = Date.now() + 2000;
    const third = await owner.htlc(800_000, { from: second, timeout: end });
    await until('the timeout', async () => (await chain.rpc('getLatestBlock', false)).timestamp > end + 2000);
    assert.deepEqual(await list(), [{ address: third, kind: 'htlc', luna: 800_000, availableLuna: 800_000 }]);
    assert.equal((await refusal('reclaim', third)).code, 'approval_needed');
    assert.deepEqual(await wallet.batches(), []);

    await cutOff(wallet, ['contract', 'reclaim', third, '--yes'], { address: owner.address, luna: 900_000 });
    const retry = await wallet.ok(['contract', 'reclaim', third, '--yes'], { password: false });
    assert.deepEqual([retry.resumed, retry.counts, retry.paidLuna], [true, { final: 1 }, 800_000]);
    assert.deepEqual([await chain.balance(owner.address), await chain.balance(third)], [900_000, 0]);
    assert.deepEqual(await list(), []);
    assert.equal((await refusal('reclaim', third, ...NOW)).code, 'not_a_contract');
    assert.equal((await wallet.batches()).length, 1);
    const { transactions, complete } = await wallet.ok(['history']);
    assert.deepEqual([complete, transactions[0].sender, transactions[0].direction], [true, third, 'in']);
  });

  for (const ownNode of [false, true]) {
    it(`give up what has vested and no more, ${ownNode ? 'on an own node' : 'by proofs'}`, async () => {
      const { owner, wallet, list, refusal } = await imported();
      if (ownNode) await wallet.ok(['settings', 'node', chain.url]);
      const terms = twoThirdsVested(100_000);
      const vesting = await owner.vesting(300_000, terms);
      const listed = { address: vesting, kind: 'vesting' };
      assert.deepEqual(await list(), [{ ...listed, luna: 300_000, availableLuna: 200_000 }]);

      const keyed = ['contract', 'reclaim', vesting, '--id', 'second third', ...NOW];
      assert.equal(paid((await wallet.ok(keyed)).counts), 1);
      assert.equal((await wallet.ok(keyed)).resumed, true);
      assert.deepEqual(
        [await chain.balance(owner.address), await chain.balance(vesting)],
        [900_000, 100_000],
      );
      assert.deepEqual(await list(), [{ ...listed, luna: 100_000, availableLuna: 0 }]);
      assert.equal((await refusal('reclaim', vesting, ...NOW)).code, 'contract_locked');
      assert.equal((await wallet.ok(['history'])).transactions[0].payer, owner.address);
      const { stdout } = await wallet.run(['contract', 'list'], { json: false });
      const free = new Date(terms.start + 3 * FORTNIGHT).toISOString().slice(0, 19);
      assert.match(stdout, new RegExp(`Locked +1 NIM until ${free}`));
    });
  }

  it("are added by address if somebody else made them, and others' are refused", async () => {
    const { owner: employer, wallet: theirs, list: theirList, refusal } = await imported();
    const wallet = await Wallet.create(chain);
    const gift = await employer.vesting(300_000, { owner: wallet.address, ...twoThirdsVested(100_000) });
    assert.deepEqual(await wallet.ok(['contract', 'list']), { contracts: [] });
    assert.deepEqual(await theirList(), []);
    for (const [text, code] of [
      [gift, 'foreign_contract'],
      [wallet.address, 'not_a_contract'],
      ['NQ77 0000 0000 0000 0000 0000 0000 0000 0001', 'not_a_contract'],
      ['NQ00', 'invalid_address'],
    ]) {
      assert.equal((await refusal('add', text)).code, code);
      assert.equal((await refusal('reclaim', text, ...NOW)).code, code);
    }
    assert.deepEqual(await theirs.batches(), []);

    const added = await wallet.ok(['contract', 'add', gift]);
    assert.deepEqual(
      [added.owner, added.availableLuna, added.lockedLuna],
      [wallet.address, 200_000, 100_000],
    );
    assert.equal((await wallet.ok(['contract', 'list'])).contracts[0].address, gift);
    const wrong = { password: wallet.file('wrong', 'not the password') };
    assert.equal(
      (await wallet.fails(3, ['contract', 'reclaim', gift, ...NOW], wrong)).code,
      'wrong_password',
    );
    await wallet.ok(['contract', 'reclaim', gift, ...NOW]);
    assert.equal(await chain.balance(wallet.address), 200_000);
  });
});
