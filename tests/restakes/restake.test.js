// Rows that add to their recipients' stakes. Judged by the node's stakes and balances.

import assert from 'node:assert/strict';
import { readFileSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { Chain } from '../support/chain.js';
import { address, csv, nim } from '../support/lists.js';
import { Wallet } from '../support/purser.js';
import { NOW, copyOf, paid } from '../support/runs.js';
import { MINIMUM_STAKE, makeStakers, retireStake, setActiveStake, stakeOf } from '../support/stakers.js';
import { until } from '../support/wait.js';

const chain = await Chain.start();
after(() => chain.stop());
const spare = await makeStakers(chain, Array(200).fill(MINIMUM_STAKE));

const stakers = (count) => spare.splice(0, count).map(({ address }, at) => ({ address, luna: 1001 + at }));
const paying = (wallet, list, ...flags) => ['pay', wallet.file('list.csv', csv(list)), ...NOW, ...flags];

/** What each row's recipient has got, as `[to the stake, to the balance]`. */
const got = (list) =>
  Promise.all(
    list.map(async (row) => [
      (await stakeOf(chain, row.address)) - MINIMUM_STAKE,
      await chain.balance(row.address),
    ]),
  );
const restaked = (list) => list.map(({ luna }) => [luna, 0]);
const plainly = (list) => list.map(({ luna }) => [0, luna]);

/** Pays one row a second, and is killed once the first has reached its stake. */
async function cutOff(wallet, list, ...flags) {
  const running = wallet.start(paying(wallet, list, '--restake', '--rate', 1, ...flags));
  await until('the first restake', async () => (await stakeOf(chain, list[0].address)) > MINIMUM_STAKE);
  await running.kill();
}

async function undelegated() {
  const [staker] = await makeStakers(chain, [MINIMUM_STAKE], { validator: null });
  await setActiveStake(chain, staker, 0);
  return staker;
}

describe('restaking', { concurrency: 4 }, () => {
  it('adds to each stake once, and the list is the same without the flag', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const list = stakers(3);
    const withTwin = [...list, list[0]];
    const { code, stderr } = await wallet.run(paying(wallet, withTwin, '--restake', '--fee', 2));
    assert.equal(code, 0, stderr);
    assert.match(stderr, /Restaked +4 rows/);
    assert.equal((await wallet.fails(3, paying(wallet, withTwin))).code, 'already_paid');
    assert.deepEqual(await got(list), [[2 * list[0].luna, 0], ...restaked(list.slice(1))]);

    const { rows } = await wallet.ok(['batch', 'show', 1]);
    assert.deepEqual(
      rows.map((row) => [row.address, row.restake]),
      withTwin.map((row) => [row.address, true]),
    );
    const receipt = (await wallet.run(['batch', 'report', 1], { json: false })).stdout.split('\r\n');
    assert.match(receipt[0], /,time,restake$/);
    assert.match(receipt[1], new RegExp(`^2,,${list[0].address},0.01001,0.00002,,.*,yes$`));
  });

  it('is the same list after it has lost its messages for that', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const list = stakers(2).map((row) => ({ ...row, message: 'May' }));
    await wallet.ok(paying(wallet, list));
    const silent = paying(wallet, list, '--restake', '--columns', 'message=none');
    assert.equal((await wallet.fails(3, silent)).code, 'already_paid');
    assert.deepEqual(await got(list), plainly(list));
  });

  it('follows a column, and refuses a cell or a message that it cannot honour', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const list = stakers(3);
    const file = (...tails) =>
      wallet.file(
        'mixed.csv',
        [
          'Address,Amount,Restake,Message',
          ...list.map((row, at) => `${row.address},${nim(row.luna)},${tails[at]}`),
        ].join('\n'),
      );
    const refused = await wallet.fails(3, ['pay', file('yes,Thanks', 'maybe,', 'no,Thanks'), ...NOW]);
    assert.match(refused.message, /Line 2: A restaked row cannot carry a message.*\nLine 3: “maybe”[^\n]*$/);
    const good = file('yes,', ',', 'no,Thanks');
    assert.match((await wallet.fails(3, ['pay', good, ...NOW, '--message', 'May'])).message, /message/);
    assert.deepEqual(await wallet.batches(), []);
    await wallet.ok(['pay', good, ...NOW]);
    assert.deepEqual(await got(list), [...restaked(list.slice(0, 1)), ...plainly(list.slice(1))]);
  });

  it('refuses by line what would fail, or pays it plainly', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const gone = await undelegated();
    await retireStake(chain, gone, MINIMUM_STAKE);
    const [good, bad] = [
      stakers(1),
      [address('no staker'), gone.address].map((address) => ({ address, luna: 7 })),
    ];
    const list = [...good, ...bad];
    const { code, message } = await wallet.fails(
      3,
      paying(wallet, list, '--restake', '--skip-recipient-check'),
    );
    assert.equal(code, 'cannot_restake');
    assert.match(message, /Line 3: .* has no stake\.\nLine 4: .* less than the least stake.*\n.*--else-pay/);
    assert.deepEqual([await wallet.batches(), await chain.balance(wallet.address)], [[], 1_000_000]);

    const flags = ['--restake', '--else-pay', '--strict', '--id', 'may'];
    await wallet.ok(paying(wallet, list, ...flags));
    assert.equal((await wallet.ok(paying(wallet, list, '--id', 'may'))).resumed, true);
    assert.deepEqual(await got(good), restaked(good));
    await chain.assertPaid(bad);
  });

  it('is resumed as it was approved when a retry drops the flag', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const list = stakers(40);
    await cutOff(wallet, list);
    assert.equal((await wallet.fails(3, paying(wallet, list.slice(1)))).code, 'overlaps_batch');
    assert.equal((await wallet.ok(paying(wallet, list, '--rate', 1000))).resumed, true);
    assert.deepEqual(await got(list), restaked(list));
  });

  it('is finished plainly by an amendment, which a copy of the folder then respects', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const list = stakers(40);
    await cutOff(wallet, list);
    const copy = copyOf(wallet);
    await wallet.ok(paying(wallet, list, '--amend', 1));
    await copy.ok(['batch', 'resume', 1, ...NOW, '--rate', 1000]);
    const sums = await got(list);
    assert.deepEqual(
      sums.map(([stake, balance]) => stake + balance),
      list.map(({ luna }) => luna),
    );
    assert.deepEqual([sums[0][1], sums.at(-1)[0]], [0, 0]);
    const { rows } = await copy.ok(['batch', 'show', 1]);
    assert.deepEqual(
      rows.map((row) => Boolean(row.restake)),
      sums.map(([stake]) => stake > 0),
    );
  });

  it('is found on chain after the ledger is lost', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const list = stakers(6);
    await wallet.ok(paying(wallet, list.slice(0, 4), '--restake'));
    for (const name of readdirSync(wallet.dir).filter((name) => /^practice-.*sqlite(-wal|-shm)?$/.test(name)))
      rmSync(join(wallet.dir, name));
    assert.equal((await wallet.fails(3, paying(wallet, list))).code, 'overlaps_batch');
    assert.ok((await wallet.ok(['batch', 'show', 1])).rows.every((row) => row.restake));
    assert.equal(paid((await wallet.ok(paying(wallet, list, '--amend', 1, '--restake'))).counts), 2);
    assert.deepEqual(await got(list), restaked(list));
  });

  it('checks the stakers again for the rest of a stopped batch', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const [list, leaving] = [stakers(40), await undelegated()];
    const all = [...list, { address: leaving.address, luna: 7 }];
    const warned = await wallet.fails(3, paying(wallet, all, '--restake', '--strict'));
    assert.match(warned.message, /unstaking everything.*line 42/);
    await cutOff(wallet, all);
    await wallet.ok(['batch', 'stop', 1]);
    await retireStake(chain, leaving, MINIMUM_STAKE);
    const rest = ['batch', 'pay-rest', 1, ...NOW, '--rate', 1000];
    const { code, message } = await wallet.fails(3, rest);
    assert.deepEqual([code, /Line 42: [^]*pay-rest 1 --else-pay/.test(message)], ['cannot_restake', true]);
    await wallet.ok([...rest, '--else-pay']);
    assert.deepEqual([await got(list), await chain.balance(leaving.address)], [restaked(list), 7]);
    assert.equal((await wallet.ok(['batch', 'show', 1])).rows.at(-1).restake, undefined);
  });

  it('asks an own node about the stakers', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    await wallet.ok(['settings', 'node', chain.url]);
    const [good, bad] = [stakers(2), [{ address: address('own node'), luna: 7 }]];
    assert.equal(
      (await wallet.fails(3, paying(wallet, [...good, ...bad], '--restake'))).code,
      'cannot_restake',
    );
    await wallet.ok(paying(wallet, [...good, ...bad], '--restake', '--else-pay'));
    assert.deepEqual(await got(good), restaked(good));
    await chain.assertPaid(bad);
  });

  it('is signed on another machine', async () => {
    const [cold, online] = [await Wallet.create(chain, { nim: 10 }), await Wallet.create(chain)];
    const list = stakers(2);
    const [unsigned, signed] = ['unsigned', 'signed'].map((name) => join(online.home, name));
    const file = online.file('list.csv', csv(list));
    await online.ok(['cold', 'export', file, '--restake', '--from', cold.address, '--output', unsigned]);
    // The first release would sign such rows as plain payments, so it must refuse the file.
    assert.equal(JSON.parse(readFileSync(unsigned, 'utf8')).version, 2);
    const { stderr } = await cold.run(['cold', 'sign', unsigned, '--output', signed, '--yes']);
    assert.match(stderr, new RegExp(`${list[0].address} +0.01001 NIM +restake`));
    await online.ok(['cold', 'import', signed, '--wait', 'included']);
    assert.deepEqual(await got(list), restaked(list));
  });
});
