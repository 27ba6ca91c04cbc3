// A pool on real short-epoch chains. The stories wait for rewards side by side, and need little CPU.
// `PURSER_STAKERS` sets the size of the first, and above 100 its signed rows also get time to expire.

import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { gateway } from '../support/gateway.js';
import { address, csv, rows } from '../support/lists.js';
import { NIM, Pool } from '../support/pool.js';
import { Wallet } from '../support/purser.js';
import { copyOf, sql } from '../support/runs.js';
import {
  VALIDATOR,
  addStake,
  makeStakers,
  rewards,
  sendRewardsTo,
  setActiveStake,
} from '../support/stakers.js';
import { sleep, until } from '../support/wait.js';

const STAKERS = Number(process.env.PURSER_STAKERS ?? 40);
const SEED = process.env.PURSER_SEED ?? '1';
const chance = (turn) => createHash('sha256').update(`${SEED}/${turn}`).digest().readUInt32BE() / 2 ** 32;

/** Starts paying slowly, and is killed once the node has a payment more. */
async function killWhilePaying(pool, command) {
  const newest = async () =>
    (await pool.chain.rpc('getTransactionsByAddress', pool.wallet.address, 1, null))[0];
  const [before, running] = [await newest(), pool.wallet.start(command)];
  const pays = ({ hash, from }) => hash !== before.hash && from === pool.wallet.address;
  await until('a payment', async () => pays(await newest()), { every: 100 }).catch((error) =>
    assert.fail(`${error}\n${running.seen.stdout}${running.seen.stderr}`),
  );
  assert.equal((await running.kill()).code, null, 'it ended before the kill');
}

describe('a pool', { concurrency: true }, () => {
  test(`of ${STAKERS} stakers is paid exactly over three periods, through kills`, async (t) => {
    const amounts = Array.from(
      { length: STAKERS },
      (_, at) => 100 * NIM + Math.floor(chance(at) ** 2 * 3000 * NIM),
    );
    const pool = await Pool.start(t, [100 * NIM, ...amounts.slice(1)]);
    const { chain, wallet, stakers } = pool;
    const [leaver, latecomer] = stakers;
    // About a third of an average share, so that the small stakers are carried for a period or more.
    const minimum = (400 / STAKERS).toFixed(2);
    const pay = (...flags) => pool.command('pay', '--stakers', pool.file, ...flags);
    const staked = await pool.staked();
    const note = async ({ address }, luna) => staked.push({ address, luna, block: await chain.height() });

    const first = await wallet.ok(pay('--percent', '7.25', '--minimum', minimum, '--fee', 3));
    assert.deepEqual([first.period.start, first.period.stakers, first.batch], [true, STAKERS + 1, null]);

    let [turn, kills, newcomer] = [STAKERS, 0];
    for (const round of [1, 2, 3]) {
      await pool.untilReward((await pool.periods()).at(-1).toBlock);
      const terms = round === 2 ? ['--percent', '9'] : [];
      if (round === 2) {
        [newcomer] = await makeStakers(chain, [50_000 * NIM]);
        await addStake(chain, latecomer, 70_000 * NIM);
        await setActiveStake(chain, leaver, 0);
        await Promise.all([
          note(newcomer, newcomer.luna),
          note(latecomer, 70_000 * NIM),
          note(leaver, -leaver.luna),
        ]);
        await chain.untilBlocks(1);
        assert.equal((await wallet.fails(3, pay())).code, 'stakers_incomplete');
        await pool.listStakers();
      }
      const slowly = pay(...terms, '--rate', Math.ceil(STAKERS / 10));
      await killWhilePaying(pool, slowly);
      if (round === 2 && STAKERS > 100) await chain.untilBlocks(120);
      for (const cue of [/^/, /Going on|Balance after/, /Batch \d+:/]) {
        const running = wallet.start(slowly);
        let ended = false;
        running.done.then(() => (ended = true));
        await until('the cue', () => ended || cue.test(running.seen.stderr), { every: 10 });
        await sleep(chance(turn++) ** 2 * 800);
        kills += (await running.kill()).code === null;
      }
      for (const { code, stdout, stderr } of await Promise.all(
        [1, 2].map(() => wallet.run(pay(...terms, '--rate', 500))),
      ))
        assert.ok(code === 0 || code === 4 || /already_paying/.test(stdout), stdout + stderr);
      await until('a run that owes nothing', async () => (await wallet.run(pay(...terms))).code === 0);
      if (round === 1) {
        await chain.stop();
        await chain.resume();
      }
    }

    const { periods, paid, earned } = await pool.assertExact(staked);
    t.diagnostic(`${periods.length} periods, ${paid.length} payments, ${kills + 3} kills`);
    t.diagnostic(
      JSON.stringify({ ...periods.at(-1).totals, returned: periods.map((it) => it.returnedLuna) }),
    );
    assert.ok(periods.filter(({ rewards }) => rewards > 0).length >= 3);
    assert.ok(paid.every(({ fee, restaked }) => fee === 3 && restaked));
    const raised = periods.find(({ terms }) => terms.percent === '9');
    assert.deepEqual([raised.appliedPercent, periods.at(-1).appliedPercent], ['7.25', '9']);
    const lines = async ({ address }) =>
      (await wallet.ok(pool.command('statement', '--staker', address))).lines;
    const [joined] = await lines(newcomer);
    assert.deepEqual([joined.stakeLuna, joined.shareLuna], [newcomer.luna, 0]);

    // Whoever has left is still owed what was carried, and gets it plainly.
    const owed = earned.get(leaver.address);
    assert.ok(owed > 0 && (await lines(leaver)).at(-1).carriedLuna === owed);
    await wallet.ok(pay('--minimum', '0'));
    assert.equal(await chain.balance(leaver.address), owed);
    assert.equal((await pool.assertExact(staked)).periods.at(-1).carriedLuna, 0);
  });

  test('refuses bad input, and never pays rewards that another may have paid', async (t) => {
    const pool = await Pool.start(t, Array(12).fill(1000 * NIM), { rewarded: false });
    const { chain, wallet } = pool;
    const refusal = async (who, ...args) => (await who.fails(3, pool.command(...args))).code;
    const known = ['--percent', 5, '--stakers', pool.file];
    const staked = await pool.staked();

    const foreign = await wallet.fails(3, pool.command('pay', ...known));
    assert.deepEqual([foreign.code, /NQ46 U66M/.test(foreign.message)], ['reward_address_foreign', true]);
    await sendRewardsTo(chain, wallet.address);
    const nobody = ['pool', 'plan', '--validator', address('nobody'), '--percent', 5];
    assert.equal((await wallet.fails(3, nobody)).code, 'unknown_validator');
    assert.equal(await refusal(wallet, 'pay'), 'percent_needed');
    for (const percent of ['-1', '100.5', '2,5'])
      assert.equal(await refusal(wallet, 'pay', '--percent', percent), 'invalid_percent');
    assert.equal(await refusal(wallet, 'pay', ...known, '--minimum', 'some'), 'invalid_amount');
    const listed = staked.map(({ address }) => address);
    const withFile = (text) =>
      wallet.fails(3, pool.command('pay', '--percent', 5, '--stakers', wallet.file('some.csv', text)));
    assert.match(
      (await withFile(`${listed[0]}\n${listed[1].slice(0, -2)}`)).message,
      /line 2 has a mistyped/,
    );
    assert.equal((await withFile('no stakers')).code, 'invalid_stakers');
    assert.match(
      (await withFile([...listed.slice(1), listed[1]].join('\n'))).message,
      /has 13 stakers .* only 12/,
    );
    assert.equal(
      await refusal(wallet, 'start', ...known, '--from-block', 999_999, '--yes'),
      'invalid_start_block',
    );
    assert.equal(await refusal(wallet, 'statement'), 'unknown_period');

    // From here on an own node lists the stakers. A first run leaves the reward that is there alone.
    const door = await gateway(t, chain);
    await wallet.ok(['settings', 'node', door.url]);
    await pool.untilReward(0);
    const [old] = await rewards(chain, 0, await chain.height());
    const backdated = copyOf(wallet);
    const started = await wallet.ok(pool.command('pay', '--percent', 5, '--plain'));
    assert.deepEqual([started.period.rewardsLuna, started.batch], [0, null]);
    await backdated.ok(pool.command('start', '--percent', 5, '--from-block', old.block, '--yes'));
    const { afterBlock, toBlock, rewardsLuna } = await backdated.ok(pool.command('plan'));
    const since = await rewards(chain, old.block - 1, toBlock);
    assert.deepEqual(
      [afterBlock, rewardsLuna],
      [old.block - 1, since.reduce((sum, { luna }) => sum + luna, 0)],
    );
    const backup = join(wallet.home, 'backup');
    await wallet.ok(['backup', 'create', backup]);
    await pool.untilReward(started.period.toBlock);

    const [hidden] = await chain.rpc('getTransactionHashesByAddress', wallet.address, 1, null);
    door.rewrite = (method, { result }) => {
      if (method === 'getTransactionHashesByAddress')
        result.data = result.data.filter((hash) => hash !== hidden);
    };
    assert.equal((await wallet.fails(1, pool.command('pay'))).code, 'history_incomplete');
    door.rewrite = () => {};
    const plan = await wallet.ok(pool.command('plan'));
    assert.deepEqual([plan.payments, plan.shares.length], [12, 13]);
    assert.equal(
      (await wallet.fails(3, pool.command('pay'), { password: wallet.file('wrong', 'not the password') }))
        .code,
      'wrong_password',
    );
    assert.deepEqual(
      [(await pool.periods()).length, await wallet.batches(), await pool.payments()],
      [1, [], []],
    );

    // A stopped batch is owed by the pool's books alone.
    const copy = copyOf(wallet);
    await killWhilePaying(pool, pool.command('pay', '--rate', 1));
    await wallet.ok(['batch', 'pause', 1]);
    assert.equal((await wallet.run(pool.command('pay'))).code, 4);
    const [midway, midwayBackup] = [copyOf(wallet), join(wallet.home, 'midway')];
    await wallet.ok(['backup', 'create', midwayBackup]);
    assert.ok((await wallet.ok(['batch', 'stop', 1])).cancelled > 0);
    const byHand = wallet.file('by hand.csv', csv((await wallet.ok(['batch', 'show', 1])).rows.slice(-2)));
    for (const key of [[], ['--id', 'rest']]) {
      const { code, message } = await wallet.fails(3, ['pay', byHand, '--yes', ...key]);
      assert.deepEqual(
        [code, /purser pool pay/.test(message), /--id/.test(message)],
        ['overlaps_batch', true, false],
      );
    }
    const rounded = [
      'send',
      (await wallet.ok(['batch', 'show', 1])).rows.at(-1).address,
      1,
      '--strict',
      '--yes',
    ];
    assert.match((await wallet.fails(3, rounded)).message, /pays a pool, which has yet to pay/);
    assert.equal((await wallet.fails(3, ['batch', 'pay-rest', 1, '--yes'])).code, 'pool_batch');
    const list = wallet.file('list.csv', csv(rows('pool', 1)));
    assert.equal((await wallet.fails(3, ['pay', list, '--amend', 1, '--yes'])).code, 'not_a_list');
    await pool.untilReward((await pool.periods()).at(-1).toBlock);
    const rest = await wallet.ok(pool.command('pay'));
    assert.ok(rest.period.returnedLuna > 0);
    for (const way of [
      ['pay-rest', 1, '--yes'],
      ['dismiss', 1],
    ])
      assert.equal((await wallet.fails(3, ['batch', ...way])).code, 'pool_batch');
    const { paid } = await pool.assertExact(staked);
    assert.ok(paid.every(({ restaked }) => !restaked));

    const restored = new Wallet(chain);
    await restored.ok(['backup', 'restore', backup]);
    for (const other of [copy, midway, restored, backdated])
      assert.equal(await refusal(other, 'pay'), 'pool_paid_elsewhere');
    assert.equal((await midway.run(['batch', 'resume', 1, '--yes', '--wait', 'included'])).code, 4);
    // A restore takes all signed rows for released. They must not be sent, unless they have expired anyway.
    const resumed = new Wallet(chain);
    await resumed.ok(['backup', 'restore', midwayBackup]);
    assert.notEqual((await resumed.run(['batch', 'resume', 1, '--yes', '--wait', 'included'])).code, 0);
    const lost = copyOf(wallet);
    for (const name of readdirSync(lost.dir))
      if (/^practice-.*\.sqlite(-wal|-shm)?$/.test(name)) rmSync(join(lost.dir, name));
    for (const other of [lost, await Wallet.create(chain, { words: wallet.words })])
      assert.equal(await refusal(other, 'pay', ...known), 'pool_books_lost');
    assert.equal(
      await refusal(lost, 'start', '--percent', 5, '--from-block', old.block, '--yes'),
      'stakers_paid_since',
    );
    assert.equal(await refusal(wallet, 'start', '--from-block', old.block, '--yes'), 'invalid_start_block');
    assert.equal(await refusal(midway, 'start', '--yes'), 'carried_undecided');
    const anew = await midway.ok(pool.command('start', '--carried', 'drop', '--yes'));
    assert.deepEqual([anew.droppedLuna > 0, anew.carriedLuna], [true, 0]);
    assert.equal((await midway.ok(pool.command('plan'))).returnedLuna, 0);
    const from = started.period.toBlock + 1;
    await copy.ok(pool.command('start', '--from-block', from, '--despite-payments', '--yes'));
    assert.equal((await copy.ok(pool.command('plan'))).afterBlock, from - 1);
    assert.equal((await pool.payments()).length, paid.length);

    const statement = await wallet.run(['pool', 'statement', '--validator', VALIDATOR], { json: false });
    const [header, ...lines] = statement.stdout
      .trim()
      .split('\r\n')
      .map((line) => line.split(','));
    const payouts = lines.reduce((sum, line) => sum + Math.round(line[header.indexOf('paid out')] * NIM), 0);
    assert.deepEqual([lines.length, payouts], [13, rest.period.payoutsLuna]);
  });

  test('does not pay the sums that it has taken back, once a copy has paid them', async (t) => {
    const pool = await Pool.start(t, Array(12).fill(1000 * NIM));
    const { chain, wallet } = pool;
    const { period } = await wallet.ok(
      pool.command('pay', '--percent', 5, '--plain', '--stakers', pool.file),
    );
    await pool.untilReward(period.toBlock);
    await killWhilePaying(pool, pool.command('pay', '--rate', 1));
    const [copy, early] = [copyOf(wallet), copyOf(wallet)];
    await wallet.ok(['batch', 'stop', 1]);
    assert.ok((await wallet.ok(pool.command('pay', '--minimum', 1_000_000))).period.returnedLuna > 0);
    await copy.ok(['batch', 'resume', 1, '--rate', 50, '--wait', 'included']);
    await chain.untilBlocks(11);
    await wallet.run(['batch', 'resume', 1, '--wait', 'included']);
    assert.equal((await wallet.fails(3, pool.command('pay', '--minimum', 0))).code, 'pool_paid_elsewhere');
    const paid = (await pool.payments()).map(({ address }) => address);
    assert.deepEqual([paid.length, new Set(paid).size], [12, 12]);

    // A start that reaches back does not take a raised percentage along.
    const from = (await pool.periods(early)).at(-1).toBlock;
    await pool.untilReward(from);
    await early.ok(
      pool.command('start', '--from-block', from + 1, '--carried', 'keep', '--percent', 50, '--yes'),
    );
    assert.equal((await early.ok(pool.command('plan'))).appliedPercent, '5');
  });

  test('pays equal periods each, no doubtful row twice, and follows a new reward address', async (t) => {
    const pool = await Pool.start(t, Array(3).fill(1000 * NIM));
    const { chain, wallet } = pool;
    const staked = await pool.staked();
    // So little is left of a reward that its shares are the same each time.
    const terms = ['--percent', '99.99999', '--minimum', '0', '--plain', '--stakers', pool.file];
    let { period } = await wallet.ok(pool.command('pay', ...terms));
    const totals = new Set();
    for (let isRepeat = false; !isRepeat;) {
      await pool.untilReward(period.toBlock);
      ({ period } = await wallet.ok(pool.command('pay', '--strict')));
      isRepeat = totals.has(period.payoutsLuna);
      totals.add(period.payoutsLuna);
    }

    // The second is what a false `batch settle --unpaid` leaves.
    for (const state of ['unknown', 'expired']) {
      sql(wallet, `UPDATE payments SET state = '${state}' WHERE batch = ${period.batch} AND line = 1`);
      // Purser takes a payment that it had written off for a copy's, and waits for that to fall quiet.
      await until('a run', async () => (await wallet.run(pool.command('pay'))).code === 0, { every: 2000 });
    }
    const { periods } = await pool.assertExact(staked);
    assert.ok(periods.every(({ returnedLuna }) => returnedLuna === 0));

    const { address: moved } = await wallet.ok(['address', 'add']);
    await sendRewardsTo(chain, moved);
    const refusal = await until(
      'the last reward to the old address',
      async () => (await wallet.run(pool.command('pay'))).json.error,
    );
    assert.equal(refusal.code, 'reward_address_changed');
    const advice = refusal.message.match(/`purser pool start ([^`]*)`/)[1].split(' ');
    const start = await wallet.ok(pool.command('start', ...advice, '--yes'));
    await pool.untilReward(start.toBlock);
    const last = (await wallet.ok(pool.command('pay'))).period;
    const all = await rewards(chain, periods[0].toBlock, last.toBlock);
    assert.deepEqual(
      [last.rewardAddress, last.totals.rewardsLuna],
      [moved, all.reduce((sum, { luna }) => sum + luna, 0)],
    );
    const balances = await Promise.all(staked.map(({ address }) => chain.balance(address)));
    assert.equal(
      balances.reduce((sum, luna) => sum + luna),
      last.totals.payoutsLuna,
    );
  });
});
