// Paying and starting, beside `@nimiq/core`, on one chain. That client can join only the
// short-epoch chain; `--mainnet-parameters` pays on the other kind, without the comparisons.

import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import * as Nimiq from '@nimiq/core';
import { Chain } from '../support/chain.js';
import { csv, rows, total } from '../support/lists.js';
import { root } from '../support/paths.js';
import { PASSWORD, Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';
import { median, report, watchMemory } from './measure.js';

const BLOCK = 714;
const STARTS = 7;
const compare = !process.argv.includes('--mainnet-parameters');
const chain = await Chain.start(...(compare ? ['--short-epochs'] : []));

async function pay(count) {
  const wallet = await Wallet.create(chain, { nim: 10_000 });
  const list = rows(`bench/${count}`, count);
  // The command waits at this pipe for its password: writing it is the approval.
  const password = join(wallet.home, 'pipe');
  execFileSync('mkfifo', [password]);
  const paying = wallet.start(['pay', wallet.file('list.csv', csv(list)), '--yes'], { password });
  const memory = watchMemory(paying.pid, 200);
  const pipe = await open(password, 'w');
  const [approvedAt, approved] = [Date.now(), performance.now()];
  await pipe.writeFile(`${PASSWORD}\n`).finally(() => pipe.close());
  const arrived = async () =>
    (await chain.rpc('mempool')).total > 0 || (await chain.balance(list[0].address)) > 0;
  await until('the first transaction', arrived, { every: 10 });
  const firstBroadcast = (performance.now() - approved) / 1000;
  await until('the last row', () => /finality|finished/.test(paying.seen.stderr), {
    timeout: 900_000,
    every: 20,
  });
  const seconds = (Date.now() - approvedAt) / 1000;
  const result = await paying.done;
  const megabytes = memory.stop();
  assert.deepEqual(result.json.counts, { final: count }, result.stderr);
  assert.equal(await chain.balance(wallet.address), 1_000_000_000 - total(list));
  await chain.assertPaid(list.filter((_, index) => index % 100 === 0));

  const blocks = (await wallet.ok(['batch', 'show', 1])).rows.map((row) => row.block).sort((a, b) => a - b);
  const between = [];
  for (let height = blocks[0] + 1; height < blocks.at(-1); height++) {
    // Macro blocks hold no transactions.
    if (await chain.rpc('isMacroBlockAt', height)) continue;
    between.push((await chain.rpc('getTransactionsByBlockNumber', height)).length);
  }
  const mean = between.reduce((sum, size) => sum + size, 0) / between.length;
  const name = `${count.toLocaleString('en')} rows`;
  const fill = `${((100 * mean) / BLOCK).toFixed(1)}% of ${between.length} blocks, least ${Math.min(...between)}`;
  report(`${name}: blocks between the first and last`, fill, 'at least 97%', mean >= 0.97 * BLOCK);
  report(
    `${name}: approval to the first in the node's mempool`,
    `${firstBroadcast.toFixed(2)} s`,
    'under 1 s',
    firstBroadcast < 1,
  );
  report(
    `${name}: approval to the last proof stored`,
    `${seconds.toFixed(1)} s, ${(count / seconds).toFixed(0)} rows a second`,
  );
  report(
    `${name}: peak memory of both processes`,
    `${megabytes.toFixed(0)} MB, key derivation included`,
    'under 200 MB',
    megabytes < 200,
  );
  return { wallet, perSecond: count / seconds };
}

async function webClient(task, key) {
  const { peer, mirrors } = JSON.parse(chain.process.seen.stdout);
  const started = performance.now();
  const child = spawn(
    process.execPath,
    [join(root, 'tests', 'bench', 'web-client.js'), task, key.privateKey.toHex(), peer, ...mirrors],
    { timeout: 300_000 },
  );
  const closed = once(child, 'close');
  child.stderr.resume();
  for await (const line of createInterface(child.stdout)) {
    if (!line.startsWith('result ')) continue;
    const elapsed = (performance.now() - started) / 1000;
    await closed;
    return { elapsed, ...JSON.parse(line.slice('result '.length)) };
  }
  throw new Error('@nimiq/core gave no result');
}

async function startUp(wallet, key) {
  const [ours, ourMemory, theirs] = [[], [], []];
  for (let round = 0; round < STARTS; round++) {
    const started = performance.now();
    assert.ok((await wallet.ok(['balance'])).addresses[0].luna > 0);
    ours.push((performance.now() - started) / 1000);
    // In a run of its own, since looking this often slows it down.
    const watched = wallet.start(['balance']);
    const memory = watchMemory(watched.pid, 1);
    ourMemory.push(await watched.done.then(() => memory.stop()));
    theirs.push(await webClient('balance', key));
    assert.ok(theirs.at(-1).balance > 0);
  }
  const [time, theirTime] = [median(ours), median(theirs.map((run) => run.elapsed))];
  const [size, theirSize] = [median(ourMemory), median(theirs.map((run) => run.megabytes))];
  report(
    'Start to proven balance, against @nimiq/core',
    `${time.toFixed(2)} s against ${theirTime.toFixed(2)} s: ${(theirTime / time).toFixed(1)} times`,
    'at least 5 times',
    theirTime >= 5 * time,
  );
  report(
    'Its peak memory',
    `${size.toFixed(0)} MB against ${theirSize.toFixed(0)} MB`,
    'a third at most',
    3 * size <= theirSize,
  );
}

try {
  const small = await pay(10_000);
  if (compare) {
    const key = Nimiq.KeyPair.generate();
    await chain.fund(key.toAddress().toUserFriendlyAddress(), 100);
    await startUp(small.wallet, key);
    const web = await webClient('send', key);
    await chain.assertPaid(rows('web', web.rows));
    const theirs = web.rows / web.seconds;
    const times = small.perSecond / theirs;
    report(
      'Rows a second, against @nimiq/core four at a time',
      `${small.perSecond.toFixed(0)} against ${theirs.toFixed(1)}: ${times.toFixed(0)} times`,
      'at least 150 times',
      times >= 150,
    );
  }
  const large = await pay(100_000);
  const growth = (10 * small.perSecond) / large.perSecond;
  report('Ten times the rows take', `${growth.toFixed(1)} times as long`, 'linear', growth <= 11);
} finally {
  await chain.stop();
}
