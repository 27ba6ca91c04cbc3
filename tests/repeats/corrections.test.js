// A list that changes while its batch is open. Judged by the node.

import assert from 'node:assert/strict';
import { after, describe, it } from 'node:test';
import { Chain } from '../support/chain.js';
import { address, csv, nim, rows, total } from '../support/lists.js';
import { Wallet } from '../support/purser.js';
import { MONTH, NOW, age, cutOff, paid } from '../support/runs.js';
import { until } from '../support/wait.js';

const chain = await Chain.start();
after(() => chain.stop());

/** A wallet whose batch 1 has paid the first of `list` at one row a second, and was then signalled. */
async function interrupted(list, { funds = 10, signal = 'SIGINT' } = {}) {
  const wallet = await Wallet.create(chain, { nim: funds });
  const pay = (listed, ...flags) => ['pay', wallet.file('list.csv', csv(listed)), ...NOW, ...flags];
  assert.notEqual((await cutOff(wallet, pay(list, '--rate', 1), list[0], signal)).code, 0);
  return { wallet, pay };
}

describe('a corrected list', { concurrency: 3 }, () => {
  it('is refused, and pays only the difference as an amendment', async () => {
    const list = rows('typo', 90);
    const wrong = list.at(-1);
    const { wallet, pay } = await interrupted(list, { funds: nim(total(list)) });
    const corrected = list.with(-1, { ...wrong, address: address('typo/right') });

    for (const flags of [[], ['--again']]) {
      const { code, message } = await wallet.fails(3, pay(corrected, ...flags));
      assert.equal(code, 'overlaps_batch');
      assert.match(message, /--amend 1/);
    }
    const amended = await wallet.ok(pay(corrected, '--amend', 1));
    assert.deepEqual([amended.batch, amended.amends, paid(amended.listCounts)], [2, 1, 90]);
    assert.ok(paid(amended.counts) < 90);

    // None of these may find anything left to pay.
    assert.equal((await wallet.ok(pay(corrected, '--amend', 1))).batch, 2);
    assert.equal((await wallet.fails(3, pay(list))).code, 'overlaps_batch');
    assert.equal((await wallet.fails(3, ['batch', 'pay-rest', 1, ...NOW])).code, 'nothing_to_pay');
    await wallet.ok(['batch', 'resume', 1, ...NOW]);
    await chain.assertPaid([...corrected, { ...wrong, luna: 0 }]);

    const receipt = (await wallet.run(['batch', 'report', 2], { json: false })).stdout;
    for (const row of corrected) assert.match(receipt, new RegExp(`${row.address}.*(included|final)`));
  });

  it('names a recipient who has got another amount, and does not pay them', async () => {
    const list = rows('raise', 90);
    const { wallet, pay } = await interrupted(list);
    const raised = list.with(0, { ...list[0], luna: 9000 }).with(-1, { ...list.at(-1), luna: 9000 });

    const strict = await wallet.fails(3, pay(raised, '--amend', 1, '--strict'));
    assert.equal(strict.code, 'review_has_warnings');
    assert.equal((await wallet.counts()).cancelled, undefined, 'a refused amendment cancels nothing');

    const result = await wallet.run(pay(raised, '--amend', 1));
    assert.equal(result.code, 4, result.stderr);
    assert.ok(result.stderr.includes(`line 2 (${list[0].address}`), result.stderr);
    assert.equal((await wallet.fails(3, ['batch', 'pay-rest', 2, ...NOW])).code, 'nothing_to_pay');
    await wallet.ok(['batch', 'dismiss', 2]);
    await chain.assertPaid(raised.with(0, list[0]));
  });

  it('does not repay its first part, which a batch before the amended one has paid', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const list = rows('in parts', 6);
    const pay = (listed, ...flags) => ['pay', wallet.file('list.csv', csv(listed)), ...NOW, ...flags];
    await wallet.ok(pay(list.slice(0, 2)));
    await wallet.ok(pay(list.slice(2, 4)));
    const { code, message } = await wallet.fails(3, pay(list, '--amend', 2));
    assert.equal(code, 'overlaps_batch');
    assert.match(message, /--amend 1/);
    assert.doesNotMatch(message, /--id/);
    assert.equal((await wallet.fails(3, pay(list, '--amend', 2, '--id', 'fix'))).code, 'overlaps_batch');
    assert.match((await wallet.run(pay(list, '--amend', 1))).stderr, /the same payment was made later/);
    await chain.assertPaid(list);
  });

  it('tells its first part from last week, also where one person is in both', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const pay = (listed, ...flags) => ['pay', wallet.file('list.csv', csv(listed)), ...NOW, ...flags];
    const [a, others] = [rows('team a', 4), rows('team b', 3)];
    const b = [a[0], ...others];
    await wallet.ok(pay(a, '--id', 'a'));
    await wallet.ok(pay(b, '--id', 'b'));
    assert.equal(
      (await wallet.fails(3, pay([...a, ...b], '--id', 'b', '--amend', 2))).code,
      'overlaps_batch',
    );
    await chain.assertPaid([...a.slice(1), ...others]);

    const hourly = others.map((row) => ({ ...row, luna: row.luna + 7 }));
    await wallet.ok(pay([...hourly, ...rows('hourly', 1)], '--id', 'week 1'));
    const next = others.map((row) => ({ ...row, luna: row.luna + 9 }));
    await wallet.ok(pay(next, '--id', 'week 2'));
    await wallet.ok(pay([...next, ...rows('hourly', 1)], '--id', 'week 2', '--amend', 4));
    await chain.assertPaid(rows('hourly', 1), 2);
  });

  it('is not paid again as the rest, after another batch has paid it', async () => {
    const list = rows('by hand', 90);
    const { wallet, pay } = await interrupted(list);
    await wallet.ok(['batch', 'stop', 1]);
    const shown = (await wallet.ok(['batch', 'show', 1])).rows;
    const owed = list.filter((_, index) => shown[index].state === 'cancelled');
    await wallet.ok(pay(owed.slice(10), '--id', 'most of the rest'));

    const rest = await wallet.run(['batch', 'pay-rest', 1, ...NOW, '--rate', 1000]);
    assert.equal(rest.code, 4, rest.stderr);
    assert.match(rest.stderr, /the same payment was made later/);
    assert.equal((await wallet.fails(3, ['batch', 'pay-rest', 1, ...NOW])).code, 'nothing_to_pay');
    await chain.assertPaid(list);

    await wallet.ok(['batch', 'dismiss', 1]);
    const send = ['send', list[0].address, nim(list[0].luna), ...NOW];
    const { message } = await wallet.fails(3, send);
    assert.doesNotMatch(message, /purser batch/, 'a dismissed batch leads nowhere');
    await wallet.ok([...send, '--id', 'bonus', '--strict']);
    await chain.assertPaid(list.slice(0, 1), 2);
  });
});

describe('two stopped batches', { concurrency: 3 }, () => {
  async function stopped(first, second, ...flags) {
    const { wallet, pay } = await interrupted(first);
    await wallet.ok(['batch', 'stop', 1]);
    await cutOff(wallet, pay(second, '--rate', 1, ...flags), second[0]);
    await wallet.ok(['batch', 'stop', 2]);
    return { wallet, pay };
  }
  const rest = (batch) => ['batch', 'pay-rest', batch, ...NOW, '--rate', 1000];

  it('owe nothing once their lists are merged into an amendment of the first', async () => {
    const [first, second] = [rows('merged/1', 60), rows('merged/2', 60)];
    const { wallet, pay } = await stopped(first, second);
    await wallet.run(pay([...first, ...second], '--amend', 1));
    assert.notEqual((await wallet.run(rest(2))).code, 0);
    await wallet.run(pay(second, '--amend', 2));
    await chain.assertPaid([...first, ...second]);
  });

  it('pay a row that both owe once, whichever pays its rest first', async () => {
    const list = rows('both', 120);
    const { wallet } = await stopped(list, list.slice(60), '--id', 'second half');
    await wallet.run(rest(1));
    assert.notEqual((await wallet.run(rest(2))).code, 0);
    await chain.assertPaid(list);
  });
});

describe('an amendment that may be a mistake', { concurrency: 2 }, () => {
  it("warns that its batch is last month's", async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const list = rows('old', 4);
    await wallet.ok(['pay', wallet.file('list.csv', csv(list.slice(1))), ...NOW]);
    age(wallet, MONTH);
    const amend = ['pay', wallet.file('list.csv', csv(list)), ...NOW, '--amend', 1, '--strict'];
    assert.match((await wallet.fails(3, amend)).message, /Batch 1 is from \d{4}-.*without --strict/s);
  });

  it('is refused if it has been corrected since', async () => {
    const list = rows('twice', 90);
    const { wallet, pay } = await interrupted(list);
    const version = (name) => list.with(-1, { ...list.at(-1), address: address(`twice/${name}`) });
    const amending = wallet.start(pay(version('wrong'), '--amend', 1, '--rate', 1));
    await until('the amendment', async () => (await wallet.batches()).length === 2);
    await amending.kill();
    await wallet.ok(pay(version('right'), '--amend', 1));
    assert.equal((await wallet.fails(3, pay(version('wrong'), '--amend', 1))).code, 'overlaps_batch');
    await chain.assertPaid([...version('right'), { address: address('twice/wrong'), luna: 0 }]);
  });
});

describe('another payment beside a waiting batch', { concurrency: 3 }, () => {
  it('releases none of its rows, and names it', async () => {
    const list = rows('waiting', 90);
    const { wallet } = await interrupted(list, { signal: 'SIGKILL' });
    const signed = async () => (await wallet.ok(['batch', 'show', 1])).counts.signed;
    const before = await signed();
    const { code, stderr } = await wallet.run(['send', address('waiting/other'), 1, ...NOW]);
    assert.equal(code, 0, stderr);
    assert.match(stderr, /Batch 1 is waiting/);
    assert.ok(before > 0);
    assert.equal(await signed(), before);
    assert.equal(await chain.balance(list.at(-1).address), 0);
  });

  it('is told which batch holds the funds, and how to free them', async () => {
    const list = rows('reserved', 90);
    const { wallet } = await interrupted(list, { funds: nim(total(list)), signal: 'SIGKILL' });
    const send = ['send', address('reserved/other'), '0.1', ...NOW];
    const { code, message } = await wallet.fails(3, send);
    assert.equal(code, 'insufficient_funds');
    assert.match(message, /reserved by unfinished payments \(batch 1\).*purser batch stop 1/s);
    await wallet.ok(['batch', 'stop', 1]);
    await wallet.ok(send);
    assert.equal(await chain.balance(address('reserved/other')), 10_000);
  });
});

it('thousands of identical rows are said to be slow, and can be merged', async () => {
  const wallet = await Wallet.create(chain, { nim: 10 });
  const list = Array(9000).fill({ address: address('identical'), luna: 100 });
  const pay = ['pay', wallet.file('list.csv', csv(list)), ...NOW];
  assert.match((await wallet.fails(3, [...pay, '--strict'])).message, /will take about \d+ min.*Merging/);
  assert.equal(paid((await wallet.ok([...pay, '--merge'])).counts), 1);
  await chain.assertPaid(list);
});
