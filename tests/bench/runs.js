// Timed runs of Purser and of `@nimiq/core`, and what they left on the chain.

import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import * as Nimiq from '@nimiq/core';
import { csv, rows, total } from '../support/lists.js';
import { root } from '../support/paths.js';
import { PASSWORD } from '../support/purser.js';
import { until } from '../support/wait.js';
import { median, report, watchMemory } from './measure.js';

/** Plain payments. */
const BLOCK = 714;
const STARTS = 15;
let pipes = 0;

const secondsSince = (start) => (performance.now() - start) / 1000;

/**
 * Starts `purser pay`, and returns once the first transaction is in the mempool of `producer`.
 * The command waits at a pipe for its password: writing it is the approval.
 */
export async function begin(wallet, list, flags = [], producer = wallet.chain) {
  const [file, password] = [wallet.file('list.csv', csv(list)), join(wallet.home, `pipe-${pipes++}`)];
  execFileSync('mkfifo', [password]);
  const before = await producer.balance(list[0].address);
  const started = performance.now();
  const paying = wallet.start(['pay', file, '--yes', ...flags], { password });
  const memory = watchMemory(paying.pid, 200);
  const ended = paying.done.then(({ stderr }) => assert.fail(`it ended before the approval: ${stderr}`));
  const pipe = await Promise.race([open(password, 'w'), ended]);
  const [toApproval, approved] = [secondsSince(started), performance.now()];
  await pipe.writeFile(`${PASSWORD}\n`).finally(() => pipe.close());
  const arrived = async () =>
    (await producer.rpc('mempool')).total > 0 || (await producer.balance(list[0].address)) > before;
  await until('the first transaction', arrived, { every: 10 });
  return { paying, memory, approved, toApproval, toFirst: secondsSince(approved) };
}

/** Pays a list to new recipients until it is final. `seconds` is from the approval to the last row's first proof. */
export async function pay(wallet, list, flags, producer) {
  const { chain, address } = wallet;
  const funds = await chain.balance(address);
  const { paying, memory, approved, ...times } = await begin(wallet, list, flags, producer);
  await until('the last row', () => /finality|finished/.test(paying.seen.stderr), {
    timeout: 900_000,
    every: 20,
  });
  const seconds = secondsSince(approved);
  const result = await paying.done;
  const megabytes = memory.stop();
  assert.deepEqual(result.json.counts, { final: list.length }, result.stderr);
  assert.equal(await chain.balance(address), funds - total(list));
  await chain.assertPaid(list.filter((_, index) => index % 100 === 0));
  return { ...times, seconds, megabytes, batch: result.json.batch };
}

/** Reports how full the blocks between a batch's first and last are, by the node's RPC. */
export async function reportFill(name, wallet, batch, { percent = 97, fits = BLOCK } = {}) {
  const { chain } = wallet;
  const shown = await wallet.ok(['batch', 'show', batch]);
  const blocks = shown.rows.map((row) => row.block).sort((a, b) => a - b);
  const between = [];
  for (let height = blocks[0] + 1; height < blocks.at(-1); height++) {
    // Macro blocks hold no transactions.
    if (await chain.rpc('isMacroBlockAt', height)) continue;
    between.push((await chain.rpc('getTransactionsByBlockNumber', height)).length);
  }
  assert.ok(Math.max(...between) <= fits, `a block held ${Math.max(...between)}`);
  const fill = (100 * between.reduce((sum, size) => sum + size, 0)) / between.length / fits;
  report(
    `${name}: blocks between the first and last`,
    `${fill.toFixed(1)}% of ${between.length} blocks, least ${Math.min(...between)}`,
    `at least ${percent}%`,
    fill >= percent,
  );
}

/** `@nimiq/core` with funds of its own. It dials `peers`, of which it needs three. */
export async function webClient(chain, peers) {
  const key = Nimiq.KeyPair.generate();
  await chain.fund(key.toAddress().toUserFriendlyAddress(), 100);
  const run = async (task) => {
    const started = performance.now();
    const script = join(root, 'tests', 'bench', 'web-client.js');
    const child = spawn(process.execPath, [script, task, key.privateKey.toHex(), ...peers], {
      timeout: 300_000,
    });
    const closed = once(child, 'close');
    child.stderr.resume();
    for await (const line of createInterface(child.stdout)) {
      if (!line.startsWith('result ')) continue;
      const elapsed = secondsSince(started);
      await closed;
      return { elapsed, ...JSON.parse(line.slice('result '.length)) };
    }
    throw new Error('@nimiq/core gave no result');
  };
  const rowsPerSecond = async () => {
    const sent = await run('send');
    await chain.untilBlocks(2);
    await chain.assertPaid(rows('web', sent.rows));
    return sent.rows / sent.seconds;
  };
  return { balance: () => run('balance'), rowsPerSecond };
}

/** Reports the medians of both clients' starts, which take turns. */
export async function reportStarts(wallet, web, factor) {
  const [ours, ourMemory, theirs] = [[], [], []];
  for (let round = 0; round < STARTS; round++) {
    const started = performance.now();
    assert.ok((await wallet.ok(['balance'])).addresses[0].luna > 0);
    ours.push(secondsSince(started));
    // In a run of its own, since looking this often slows it down.
    const watched = wallet.start(['balance']);
    const memory = watchMemory(watched.pid, 1);
    ourMemory.push(await watched.done.then(() => memory.stop()));
    theirs.push(await web.balance());
    assert.ok(theirs.at(-1).balance > 0);
  }
  const [time, theirTime] = [median(ours), median(theirs.map((run) => run.elapsed))];
  const [size, theirSize] = [median(ourMemory), median(theirs.map((run) => run.megabytes))];
  report(
    'Start to proven balance, against @nimiq/core',
    `${time.toFixed(2)} s against ${theirTime.toFixed(2)} s: ${(theirTime / time).toFixed(1)} times`,
    `at least ${factor} times`,
    theirTime >= factor * time,
  );
  report(
    'Its peak memory',
    `${size.toFixed(0)} MB against ${theirSize.toFixed(0)} MB`,
    'a third at most',
    3 * size <= theirSize,
  );
}

export function reportRates(ours, theirs, factor) {
  report(
    'Rows a second, against @nimiq/core four at a time',
    `${ours.toFixed(0)} against ${theirs.toFixed(1)}: ${(ours / theirs).toFixed(0)} times`,
    `at least ${factor} times`,
    ours >= factor * theirs,
  );
}

export function reportMemory(name, megabytes) {
  report(
    `${name}: peak memory of both processes`,
    `${megabytes.toFixed(0)} MB, key derivation included`,
    'under 200 MB',
    megabytes < 200,
  );
}
