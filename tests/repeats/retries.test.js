// The same command again: when it is a retry, and when it is the next run. Judged by the node.

import assert from 'node:assert/strict';
import { after, describe, it } from 'node:test';
import { Chain } from '../support/chain.js';
import { address, csv, rows } from '../support/lists.js';
import { Wallet } from '../support/purser.js';
import { HOUR, MONTH, NOW, advised, age, cutOff, paid } from '../support/runs.js';

const NIM = 100_000;
const chain = await Chain.start();
after(() => chain.stop());

/**
 * Signals a command while it waits for finality. `next` gives `[args, payment]` for a fresh recipient,
 * since a macro block can come so soon that the command ends first.
 */
async function beforeFinality(wallet, signal, next) {
  for (let attempt = 0; attempt < 5; attempt++) {
    const [args, payment] = await next(attempt);
    const result = await cutOff(wallet, args, payment, signal);
    if (result.code !== 0) return { args, ...payment };
  }
  assert.fail('the command always ended before its signal');
}

const sendCutOff = (wallet, signal, name) =>
  beforeFinality(wallet, signal, (attempt) => {
    const to = address(`${name}/${attempt}`);
    return [['send', to, 5, '--yes'], { address: to, luna: 5 * NIM }];
  });

describe('a command that is run again', { concurrency: 3 }, () => {
  it('is a retry after a signal, and a new payment once it has exited 0', async () => {
    const wallet = await Wallet.create(chain, { nim: 100 });
    for (const signal of ['SIGTERM', 'SIGINT']) {
      const { address: to } = await sendCutOff(wallet, signal, signal);
      const [{ batch, approvedAt }] = await wallet.batches();
      const retry = await wallet.ok(['send', to, 5, ...NOW], { password: false });
      assert.deepEqual([retry.batch, retry.resumed, retry.approvedAt], [batch, true, approvedAt]);
      assert.equal(await chain.balance(to), 5 * NIM);

      assert.equal((await wallet.ok(['send', to, 5, ...NOW])).resumed, false);
      assert.equal(await chain.balance(to), 10 * NIM);
    }
  });

  it('is a retry of pay --again too', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    let list;
    const { args } = await beforeFinality(wallet, 'SIGTERM', async (attempt) => {
      list = rows(`again/${attempt}`, 3);
      const pay = ['pay', wallet.file('list.csv', csv(list))];
      await wallet.ok([...pay, ...NOW]);
      return [[...pay, '--again', '--yes'], { ...list[0], luna: 2 * list[0].luna }];
    });
    assert.equal((await wallet.ok([...args, '--wait', 'included'])).resumed, true);
    await chain.assertPaid(list, 2);
  });

  it('is a retry whatever was paid in between', async () => {
    const wallet = await Wallet.create(chain, { nim: 100 });
    const { address: to } = await sendCutOff(wallet, 'SIGKILL', 'killed');
    await wallet.ok(['send', address('between'), 7, ...NOW]);
    assert.equal((await wallet.ok(['send', to, 5, ...NOW])).resumed, true);
    await chain.assertPaid([
      { address: to, luna: 5 * NIM },
      { address: address('between'), luna: 7 * NIM },
    ]);
  });

  it('pays nothing where a retry cannot be told from the next run, and names both ways on', async () => {
    const wallet = await Wallet.create(chain, { nim: 100 });
    const { address: to } = await sendCutOff(wallet, 'SIGKILL', 'late');
    age(wallet, 13 * HOUR);
    const send = ['send', to, 5, ...NOW];
    const { code, message } = await wallet.fails(3, send);
    assert.equal(code, 'retry_or_new_run');
    assert.match(message, /--id KEY/);
    await wallet.ok([...advised(message), ...NOW]);
    assert.equal(await chain.balance(to), 5 * NIM);
    await wallet.ok(send);
    assert.equal(await chain.balance(to), 10 * NIM);
  });

  it("does not take last month's batch for this month's", async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const list = rows('monthly', 3);
    const pay = ['pay', wallet.file('monthly.csv', csv(list)), ...NOW];
    await wallet.ok(pay);
    age(wallet, MONTH);
    assert.equal((await wallet.fails(3, pay)).code, 'already_paid');
    const next = await wallet.ok([...pay, '--again']);
    assert.deepEqual([next.batch, next.resumed], [2, false]);
    await chain.assertPaid(list, 2);
  });

  it('says that a stopped list is partly paid, and leads to its rest', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const list = rows('stopped', 60);
    const pay = ['pay', wallet.file('list.csv', csv(list)), ...NOW];
    await cutOff(wallet, [...pay, '--rate', 1], list[0]);
    assert.ok((await wallet.ok(['batch', 'stop', 1])).cancelled > 0);
    assert.equal((await wallet.run(['batch', 'resume', 1, ...NOW])).code, 4);
    assert.equal((await wallet.fails(3, [...pay, '--again'])).code, 'partly_paid');
    const { code, message } = await wallet.fails(3, pay);
    assert.equal(code, 'partly_paid');
    const rest = [...advised(message), ...NOW];
    assert.deepEqual(rest.slice(0, 3), ['batch', 'pay-rest', '1']);

    const unpaid = (await wallet.ok(['batch', 'show', 1])).rows.find((row) => row.state === 'cancelled');
    await cutOff(wallet, rest, unpaid);
    assert.equal(paid((await wallet.ok([...rest, '--rate', 1000])).counts), 60, 'a cut-off pay-rest resumes');
    await chain.assertPaid(list);
  });

  it('is one batch for ever under one key, and a new run under another', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const list = rows('keyed', 3);
    const pay = (name, key, listed = list) => ['pay', wallet.file(name, csv(listed)), '--id', key, ...NOW];
    const first = await wallet.ok(pay('may.csv', 'may'));
    assert.equal(first.resumed, false);
    age(wallet, MONTH);
    const again = await wallet.ok([...pay('sorted.csv', 'may', list.toReversed()), '--again']);
    assert.deepEqual([again.batch, again.resumed, again.approvedAt], [1, true, first.approvedAt - MONTH]);
    const short = await wallet.fails(3, pay('short.csv', 'may', list.slice(1)));
    assert.deepEqual([short.code, /--amend 1/.test(short.message)], ['id_conflict', true]);
    const apart = await wallet.fails(3, pay('others.csv', 'may', rows('keyed others', 2)));
    assert.deepEqual([apart.code, /--amend/.test(apart.message)], ['id_conflict', false]);
    const send = ['send', list[0].address, 1, '--id', 'may', ...NOW];
    assert.equal((await wallet.fails(3, send)).code, 'id_conflict');
    await wallet.fails(2, pay('may.csv', ''));
    await chain.assertPaid(list);

    assert.equal((await wallet.ok([...pay('june.csv', 'june'), '--strict'])).batch, 2);
    await chain.assertPaid(list, 2);
  });

  it('pays once if it is started twice at the same moment', async () => {
    const wallet = await Wallet.create(chain, { nim: 100 });
    const send = () => wallet.run(['send', address('twins'), 5, ...NOW]);
    const results = await Promise.all([send(), send()]);
    assert.deepEqual(results.map(({ code }) => code).sort(), [0, 1]);
    assert.equal(await chain.balance(address('twins')), 5 * NIM);
  });

  it('fills the Cashlinks of one key once', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const create = (key, nim = 2) => ['cashlink', 'create', nim, '--id', key, '--yes'];
    const links = async (key) => (await wallet.ok(create(key))).cashlinks.map(({ link }) => link);
    assert.deepEqual(await links('gift'), await links('gift'));
    assert.equal((await wallet.fails(3, create('gift', 3))).code, 'id_conflict');
    assert.equal(await chain.balance(wallet.address), 8 * NIM);
  });
});
