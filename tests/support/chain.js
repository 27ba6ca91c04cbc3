// A real practice chain. Its own RPC is the judge of what was paid.

import assert from 'node:assert/strict';
import { scratch } from './paths.js';
import { children, run, start } from './purser.js';
import { until } from './wait.js';

export class Chain {
  /** `flags` go to `practice start`. Call `stop` when done: `t.after(() => chain.stop())`. */
  static async start(...flags) {
    const chain = Object.assign(new Chain(), { dir: scratch(), flags });
    await chain.resume();
    return chain;
  }

  /** Starts the chain again after `stop`. */
  async resume() {
    this.process = start(['--data-dir', this.dir, 'practice', 'start', ...this.flags], { timeout: 0 });
    const { seen, done } = this.process;
    const ready = until(
      'the practice chain',
      () => seen.stdout.includes('\n') || seen.stderr.includes('error'),
      { every: 50 },
    );
    await Promise.race([ready, done]);
    assert.ok(seen.stdout, `the practice chain did not start: ${seen.stderr}`);
    ({ peer: this.peer, rpc: this.url } = JSON.parse(seen.stdout));
  }

  async stop() {
    await this.process.kill();
  }

  /** Sends a signal to the validator's process: SIGSTOP freezes the chain, and SIGCONT thaws it. */
  signal(name) {
    process.kill(children(this.process.pid, '__practice')[0], name);
  }

  async rpc(method, ...params) {
    const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params });
    const headers = { 'content-type': 'application/json' };
    const response = await fetch(this.url, {
      method: 'POST',
      headers,
      body,
      signal: AbortSignal.timeout(60_000),
    });
    const answer = await response.json();
    if (answer.error) throw new Error(`${method}: ${JSON.stringify(answer.error)}`);
    return answer.result.data;
  }

  /** Puts a signed transaction into the validator's mempool. */
  async push(hex) {
    await this.rpc('pushTransaction', hex).catch((error) => {
      // It is in the mempool by the time the node finds that it has no peer to tell.
      if (!error.message.includes('NoPeersSubscribedToTopic')) throw error;
    });
  }

  height() {
    return this.rpc('getBlockNumber');
  }

  async untilHeight(height) {
    await until(`block ${height}`, async () => (await this.height()) >= height, {
      timeout: 400_000,
      every: 500,
    });
  }

  async untilBlocks(count) {
    await this.untilHeight((await this.height()) + count);
  }

  /** In luna. */
  async balance(address) {
    return (await this.rpc('getAccountByAddress', address)).balance;
  }

  async fund(address, nim) {
    const result = await run(['--data-dir', this.dir, 'practice', 'fund', nim, '--to', address]);
    assert.equal(result.code, 0, result.stderr);
  }

  /** Asserts that each recipient holds exactly the sum of its rows, `times` over. */
  async assertPaid(rows, times = 1) {
    const owed = new Map();
    for (const { address, luna } of rows) owed.set(address, (owed.get(address) ?? 0) + luna * times);
    for (const [address, luna] of owed)
      assert.equal(await this.balance(address), luna, `the balance of ${address}`);
  }
}
