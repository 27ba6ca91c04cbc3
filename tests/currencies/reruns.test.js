// A list that is given again merged otherwise, in another unit or at a corrected price. Judged by the node's balances.

import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { Chain } from '../support/chain.js';
import { address } from '../support/lists.js';
import { Wallet } from '../support/purser.js';
import { NOW, copyOf, cutOff } from '../support/runs.js';

const chain = await Chain.start();
after(() => chain.stop());

const euros = (price) => ['--currency', 'EUR', '--price', price];
/** `rows` are pairs of a person's number and an amount. */
const file = (wallet, seed, rows) =>
  wallet.file(
    'list.csv',
    ['address,amount', ...rows.map(([who, amount]) => `${address(`${seed}/${who}`)},${amount}`)].join('\n'),
  );
const got = (seed, nim) => nim.map((it, who) => ({ address: address(`${seed}/${who}`), luna: it * 100_000 }));
const rich = () => Wallet.create(chain, { nim: 20_000 });
const pairs = (amounts) => amounts.map((amount, at) => [at >> 1, amount]);

describe('a list that is given again', { concurrency: 4 }, () => {
  it('is warned of when its rows were paid merged, or in another unit', async () => {
    const wallet = await rich();
    const copy = copyOf(wallet);
    const pay = (...flags) => [
      'pay',
      file(wallet, 'merged', pairs([10, 7, 20, 3, 30, 19])),
      ...NOW,
      ...flags,
    ];
    await wallet.ok(pay(...euros('0.5'), '--merge'));
    assert.match((await wallet.fails(3, pay(...euros('0.45'), '--strict'))).message, /recent batch 1/);
    assert.match((await wallet.fails(3, pay('--strict'))).message, /in EUR, and this list is read in NIM/);
    assert.equal((await copy.fails(3, pay(...euros('0.4'), '--strict'))).code, 'already_paid');
    await chain.assertPaid(got('merged', [34, 46, 98]));
  });

  it('is warned of when its rows were paid in NIM, split, or elsewhere at no common price', async () => {
    const wallet = await rich();
    const copy = copyOf(wallet);
    const pay = (rows, ...flags) => ['pay', file(wallet, 'split', rows), ...NOW, ...flags];
    const split = pairs([11, 22, 12, 24, 13, 26]);
    await wallet.ok(pay(split));
    const sums = [...[33, 36, 39].entries()];
    assert.match((await wallet.fails(3, pay(sums, '--strict'))).message, /recent batch 1/);
    assert.match(
      (await wallet.fails(3, pay(split, ...euros('0.5'), '--strict'))).message,
      /in NIM, and this list is read in EUR/,
    );
    assert.match(
      (await copy.fails(3, pay([...[7, 10, 17].entries()], ...euros('0.5'), '--strict'))).message,
      /to 3 of these recipients, which no batch here made/,
    );
    await chain.assertPaid(got('split', [33, 36, 39]));
  });

  it('does not go on at a mistyped price, nor on top without a price', async () => {
    const wallet = await rich();
    const amounts = Array.from({ length: 40 }, (_, at) => 11 + at);
    const pay = (...flags) => ['pay', file(wallet, 'typo', [...amounts.entries()]), ...NOW, ...flags];
    await cutOff(wallet, pay(...euros('5'), '--rate', 1), { address: address('typo/0'), luna: 1 });
    assert.equal((await wallet.fails(3, pay())).code, 'other_currency');
    assert.equal((await wallet.fails(3, pay(...euros('0.5')))).code, 'other_price');
    const { code, stderr } = await wallet.run(pay(...euros('0.5'), '--amend', 1));
    assert.equal(code, 0, stderr);
    assert.match(stderr, /far from 0.5 EUR, and not paid again: line 2 \(at 5 EUR\)/);
    for (const [who, amount] of amounts.entries())
      assert.ok([20_000 * amount, 200_000 * amount].includes(await chain.balance(address(`typo/${who}`))));
    assert.equal(await chain.balance(address('typo/39')), 10_000_000);
    const again = await wallet.run(pay(...euros('0.6'), '--amend', 1));
    assert.match(again.stderr, /batch 2 .* keeps its price of 0.5 EUR/);
  });

  it('is not exported at a mistyped price', async () => {
    const wallet = await rich();
    const [list, out] = [file(wallet, 'cold', [[0, 11]]), join(wallet.home, 'unsigned.json')];
    const exporting = (price) => [
      'cold',
      'export',
      list,
      '--from',
      wallet.address,
      '-o',
      out,
      ...euros(price),
    ];
    await wallet.ok(exporting('5'));
    assert.equal((await wallet.fails(3, exporting('0.5'))).code, 'other_price');
    assert.match(JSON.stringify((await wallet.ok(exporting('4'))).warnings), /keeps its price of 5 EUR/);
  });
});
