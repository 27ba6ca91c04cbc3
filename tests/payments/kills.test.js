// `kill -9` at random moments. `PURSER_KILLS` sets how many, and `PURSER_SEED` which.

import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { test } from 'node:test';
import { Chain } from '../support/chain.js';
import { csv, rows, total } from '../support/lists.js';
import { Wallet } from '../support/purser.js';
import { sleep, until } from '../support/wait.js';

const KILLS = Number(process.env.PURSER_KILLS ?? 8);
const SEED = process.env.PURSER_SEED ?? '1';
const KILLS_A_LIST = 8;
const chance = (turn) => createHash('sha256').update(`${SEED}/${turn}`).digest().readUInt32BE() / 2 ** 32;

test(`${KILLS} kills of the wallet pay no row twice and leave none out`, async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = await Wallet.create(chain, { nim: 1_000_000 });
  const paid = [];
  const left = {};

  for (let kills = 0, turn = 0; kills < KILLS;) {
    const list = rows(`kills/${paid.length}`, 2400);
    list.push(...Array(100).fill(list[0]));
    const command = ['pay', wallet.file('list.csv', csv(list)), '--yes', '--wait', 'included'];
    const before = (await wallet.batches()).length;
    let ended;
    for (let attempt = 0; attempt < KILLS_A_LIST && kills < KILLS && !ended; attempt++) {
      const paying = wallet.start(command);
      paying.done.then((result) => (ended = result.code === null ? undefined : result));
      // A kill comes soon after the start, the review, or the beginning of signing and sending.
      const cue = [/^/, /Balance after|Batch \d+:/, ...Array(6).fill(/Batch \d+:/)][
        Math.floor(chance(turn++) * 8)
      ];
      await until('the cue', () => ended || cue.test(paying.seen.stderr), { every: 10 });
      await sleep(chance(turn++) ** 2 * 1500);
      if ((await paying.kill()).code !== null) break;
      kills++;
      const batches = await wallet.batches();
      for (const state of batches.length > before ? Object.keys(batches[0].counts) : ['nothing'])
        left[state] = (left[state] ?? 0) + 1;
    }
    const { code, stdout, stderr } = ended ?? (await wallet.run(command));
    assert.ok(code === 0 || stdout.includes('already_paid'), stdout + stderr);
    assert.equal((await wallet.batches()).length, before + 1);
    paid.push(...list);
  }

  await chain.untilBlocks(3);
  await chain.assertPaid(paid);
  assert.equal(await chain.balance(wallet.address), 100_000_000_000 - total(paid));
  t.diagnostic(`${paid.length} rows; kills that left rows in each state: ${JSON.stringify(left)}`);
});
