// Runs that are taken up after their transactions have run out. Judged by the node.

import assert from 'node:assert/strict';
import { after, describe, it } from 'node:test';
import { Chain } from '../support/chain.js';
import { address, csv, nim, rows, total } from '../support/lists.js';
import { Wallet } from '../support/purser.js';
import { NOW, advised, copyOf, cutOff, paid, sql } from '../support/runs.js';

/** On a short-epoch chain. */
const VALIDITY = 64;
const chain = await Chain.start('--short-epochs');
after(() => chain.stop());

describe('after the validity', { concurrency: true }, () => {
  it('retries of pay --again pay nobody a third time, and the advice pays the rest', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const list = rows('cut off', 30);
    const pay = ['pay', wallet.file('list.csv', csv(list)), ...NOW];
    await wallet.ok(pay);
    await cutOff(wallet, [...pay, '--again', '--rate', 1], { ...list[0], luna: 2 * list[0].luna });
    await chain.untilBlocks(VALIDITY + list.length);

    const retry = await wallet.run([...pay, '--again']);
    assert.deepEqual([retry.code, retry.json.batch, retry.json.resumed], [4, 2, true], retry.stderr);
    const { code, message } = await wallet.fails(3, [...pay, '--again']);
    assert.equal(code, 'partly_paid');
    await wallet.ok([...advised(message), ...NOW, '--rate', 1000]);
    await chain.assertPaid(list, 2);
  });

  it('a copy made mid-batch finds that the original has paid the rest', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const list = rows('mid-batch', 30);
    await cutOff(wallet, ['pay', wallet.file('list.csv', csv(list)), ...NOW, '--rate', 1], list[0]);
    const [resuming, stopping] = [copyOf(wallet), copyOf(wallet)];
    await wallet.ok(['batch', 'resume', 1, ...NOW, '--rate', 1000]);
    await chain.untilBlocks(VALIDITY + list.length);

    assert.equal(paid((await resuming.ok(['batch', 'resume', 1, ...NOW])).counts), 30);
    assert.equal((await resuming.fails(3, ['batch', 'pay-rest', 1, ...NOW])).code, 'nothing_to_pay');
    assert.ok((await stopping.ok(['batch', 'stop', 1])).cancelled > 0);
    assert.equal(paid((await stopping.ok(['batch', 'pay-rest', 1, ...NOW])).counts), 30);
    await chain.assertPaid(list);
  });

  it("unknown rows end on the user's word, which the receipt records", async (t) => {
    const strict = await Chain.start('--short-epochs', '--mempool-limit', 10);
    t.after(() => strict.stop());
    const list = rows('unknown', 60);
    const wallet = await Wallet.create(strict, { nim: nim(total(list)) });
    await cutOff(wallet, ['pay', wallet.file('list.csv', csv(list)), ...NOW], list[0]);
    const settle = ['batch', 'settle', 1, '--unpaid'];
    await wallet.fails(3, [...settle, '--yes']);
    // An honest node hides nothing, so the history is made not to add up: the earlier balance is
    // falsified, and the address is emptied, since a way from zero to zero shows nothing.
    sql(wallet, 'UPDATE batches SET anchor_balance = anchor_balance + 1');
    const other = await Wallet.create(strict, { words: wallet.words });
    await other.ok(['send', address('unknown/elsewhere'), 'all', ...NOW]);
    await strict.untilBlocks(VALIDITY);

    const stuck = await wallet.run(['batch', 'resume', 1, '--yes']);
    assert.deepEqual([stuck.code, Object.keys(stuck.json.counts)], [4, ['final', 'unknown']], stuck.stderr);
    assert.match(stuck.stderr, /purser batch settle 1/);
    assert.equal((await wallet.fails(3, ['batch', 'pay-rest', 1, ...NOW])).code, 'nothing_to_pay');
    assert.equal((await wallet.fails(3, settle)).code, 'approval_needed');
    assert.equal((await wallet.ok([...settle, '--yes'])).settled, stuck.json.counts.unknown);

    await strict.stop();
    strict.flags = ['--mempool-limit', 1000];
    await strict.resume();
    await strict.fund(wallet.address, 1);
    await wallet.ok(['batch', 'pay-rest', 1, ...NOW]);
    await strict.assertPaid(list);
    const receipt = (await wallet.run(['batch', 'report', 1], { json: false })).stdout;
    assert.equal(receipt.match(/user's word/g)?.length, stuck.json.counts.unknown, receipt);
  });
});
