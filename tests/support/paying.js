// A list that is being paid while a test does things to the network.

import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { csv, rows } from './lists.js';
import { until } from './wait.js';

export const logOf = ({ dir }) =>
  readdirSync(join(dir, 'logs'))
    .map((name) => readFileSync(join(dir, 'logs', name), 'utf8'))
    .join('');

export class Paying {
  /** `count` rows to addresses that no other seed uses. It waits for blocks, unless `flags` say otherwise. */
  constructor(wallet, seed, count, ...flags) {
    Object.assign(this, { wallet, list: rows(seed, count) });
    const wait = flags.includes('--wait') ? [] : ['--wait', 'included'];
    this.process = wallet.start([
      'pay',
      wallet.file(`${seed}.csv`, csv(this.list)),
      '--yes',
      ...wait,
      ...flags,
    ]);
  }

  /** Waits until the command has said this. */
  async says(pattern) {
    const { seen } = this.process;
    await until(`${pattern}`, () => pattern.test(seen.stderr)).catch((error) =>
      assert.fail(`${error}\n${seen.stderr}`),
    );
  }

  async rows() {
    const [{ batch }] = await this.wallet.batches();
    return (await this.wallet.ok(['batch', 'show', batch])).rows;
  }

  async paid() {
    const { included = 0, final = 0 } = await this.wallet.counts();
    return included + final;
  }

  /** Waits until more rows are proven than are now. */
  async advances() {
    const before = await this.paid();
    await until('more rows in blocks', async () => (await this.paid()) > before, { every: 1000 });
  }

  /** The command must succeed, and by the node's own word each recipient must hold its row once. */
  async finished() {
    const result = await this.process.done;
    assert.equal(result.code, 0, result.stdout + result.stderr);
    const { chain } = this.wallet;
    // The node that is asked may be a block behind the one that gave the proof.
    await chain.untilBlocks(2);
    await chain.assertPaid(this.list);
    return result;
  }
}
