// A pool on a short-epoch chain, and what its stakers should have got by the node's own account.

import assert from 'node:assert/strict';
import { Address } from '@nimiq/core';
import { Chain } from './chain.js';
import { Wallet } from './purser.js';
import { VALIDATOR, makeStakers, rewards, sendRewardsTo, stakes } from './stakers.js';
import { until } from './wait.js';

export const NIM = 100_000;
const STAKING = 3;
const sum = (amounts) => [...amounts].reduce((total, luna) => total + luna, 0);
const bytes = (address) => Buffer.from(Address.fromString(address).serialize());

/** Shares of `luna` by weight: rounded down, and the rest to the largest remainders, then the lowest addresses. */
export function divide(luna, weights) {
  const total = BigInt(sum(weights.values()));
  const parts = [...weights].map(([address, weight]) => {
    const exact = BigInt(luna) * BigInt(weight);
    return { address, key: bytes(address), luna: Number(exact / total), rest: exact % total };
  });
  parts.sort((a, b) => Number(b.rest - a.rest) || a.key.compare(b.key));
  parts.slice(0, luna - sum(parts.map((part) => part.luna))).forEach((part) => part.luna++);
  return new Map(parts.map((part) => [part.address, part.luna]));
}

export class Pool {
  /** Stakers with these stakes in luna, beside the one of the chain's genesis, and a wallet for the rewards. */
  static async start(t, amounts, { rewarded = true } = {}) {
    const chain = await Chain.start('--short-epochs');
    t.after(() => chain.stop());
    const [wallet, stakers] = await Promise.all([Wallet.create(chain), makeStakers(chain, amounts)]);
    if (rewarded) await sendRewardsTo(chain, wallet.address);
    const pool = Object.assign(new Pool(), { chain, wallet, stakers });
    await pool.listStakers();
    return pool;
  }

  /** Writes the node's list of stakers to `this.file`. */
  async listStakers() {
    const listed = await this.chain.rpc('getStakersByValidatorAddress', VALIDATOR);
    this.file = this.wallet.file('stakers.json', JSON.stringify(listed));
  }

  command(name, ...flags) {
    const paying = name === 'pay' ? ['--yes', '--wait', 'included'] : [];
    return ['pool', name, '--validator', VALIDATOR, ...paying, ...flags];
  }

  /** Oldest first. */
  async periods(wallet = this.wallet) {
    return (await wallet.ok(this.command('list'))).periods.reverse();
  }

  untilReward(after) {
    const found = async () => (await rewards(this.chain, after, await this.chain.height())).length;
    return until('a reward', found, { every: 1000, timeout: 400_000 });
  }

  /** What the wallet has paid, as `{ address, luna, fee, block, restaked }`. */
  async payments() {
    const [{ address }, all] = [this.wallet, []];
    for (let page, after = null; page?.length !== 0; after = page.at(-1)?.hash) {
      page = await this.chain.rpc('getTransactionsByAddress', address, 500, after);
      // The node sorts a page anew, so its end is asked for.
      const hashes = await this.chain.rpc('getTransactionHashesByAddress', address, 500, after);
      all.push(...page);
      page = hashes.map((hash) => ({ hash }));
    }
    const sent = all.filter(({ from }) => from === address);
    assert.equal(new Set(sent.map(({ hash }) => hash)).size, sent.length);
    return sent.map(({ to, toType, recipientData, value, fee, blockNumber, executionResult }) => {
      assert.equal(executionResult, true, 'a payment failed');
      const restaked = toType === STAKING;
      const staker = () => new Address(Buffer.from(recipientData.slice(2), 'hex')).toUserFriendlyAddress();
      return { address: restaked ? staker() : to, luna: value, fee, block: blockNumber, restaked };
    });
  }

  /**
   * Works every period out again, from the node's inherents and transactions. Of Purser's books it takes
   * only where the periods end, and their terms. `staked` has each change of stake that the test made, as
   * `{ address, luna, block }`. The last period must be paid in full.
   */
  async assertExact(staked) {
    const [periods, paid] = [await this.periods(), await this.payments()];
    const changes = [...staked, ...paid.filter(({ restaked }) => restaked)];
    const upTo = (moves, last) => {
      const sums = new Map(staked.map(({ address }) => [address, 0]));
      for (const { address, luna, block } of moves)
        if (block <= last) sums.set(address, sums.get(address) + luna);
      return sums;
    };
    const earned = upTo([], 0);
    const books = { rewardsLuna: 0, poolLuna: 0 };
    let due;
    for (const [at, period] of periods.slice(1).entries()) {
      const before = periods[at];
      const rewarded = sum(
        (await rewards(this.chain, before.toBlock, period.toBlock)).map(({ luna }) => luna),
      );
      const parts = Math.round(100_000 * Math.min(before.terms.percent, period.terms.percent));
      const kept = Number((BigInt(rewarded) * BigInt(parts)) / 10_000_000n);
      const [earlier, now] = [before, period].map(({ stakesBlock }) => upTo(changes, stakesBlock));
      const weights = new Map(
        [...now].map(([address, luna]) => [address, Math.min(luna, earlier.get(address))]),
      );
      for (const [address, luna] of divide(rewarded - kept, weights))
        earned.set(address, earned.get(address) + luna);
      books.rewardsLuna += rewarded;
      books.poolLuna += kept;

      const [had, has] = [period, periods[at + 2]].map((end) => upTo(paid, end?.stakesBlock ?? Infinity));
      due = new Map();
      for (const [address, luna] of earned) {
        const reached = luna - had.get(address) >= period.terms.minimumLuna;
        due.set(address, reached ? luna : had.get(address));
        assert.ok(
          [due.get(address), had.get(address)].includes(has.get(address)),
          `${address} in period ${period.period}`,
        );
      }
    }
    assert.deepEqual(upTo(paid, Infinity), due);

    const plain = upTo(
      paid.filter(({ restaked }) => !restaked),
      Infinity,
    );
    const expected = upTo(staked, Infinity);
    for (const [address, luna] of due)
      expected.set(address, expected.get(address) + luna - plain.get(address));
    assert.deepEqual(await stakes(this.chain), expected);
    for (const [address, luna] of plain) if (luna) assert.equal(await this.chain.balance(address), luna);

    const { rewardsLuna, poolLuna, payoutsLuna, carriedLuna } = periods.at(-1).totals;
    assert.deepEqual(
      { rewardsLuna, poolLuna, payoutsLuna, carriedLuna },
      { ...books, payoutsLuna: sum(due.values()), carriedLuna: sum(earned.values()) - sum(due.values()) },
    );
    assert.equal(rewardsLuna, payoutsLuna + poolLuna + carriedLuna);
    return { periods, paid, earned };
  }

  /** The present stakes, as changes for `assertExact`. */
  async staked() {
    return [...(await stakes(this.chain))].map(([address, luna]) => ({ address, luna, block: 0 }));
  }
}
