// Lists in euros, paid at one price and given again at another. Judged by the node's balances.

import assert from 'node:assert/strict';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { Chain } from '../support/chain.js';
import { address } from '../support/lists.js';
import { Wallet } from '../support/purser.js';
import { MONTH, NOW, age, copyOf, cutOff, paid } from '../support/runs.js';

const chain = await Chain.start();
after(() => chain.stop());

const people = (seed, count) =>
  Array.from({ length: count }, (_, at) => ({
    address: address(`${seed}/${at}`),
    cents: 101 + 7 * at,
    name: `P${at}`,
  }));
const file = (wallet, list) =>
  wallet.file(
    'payroll.csv',
    [
      'Name,Address,Amount (EUR)',
      ...list.map((row) => `${row.name},${row.address},${(row.cents / 100).toFixed(2)}`),
    ].join('\n'),
  );
/** Prices are in ten-thousandths of a euro. */
const priced = (price) => ['--currency', 'EUR', '--price', `0.${String(price).padStart(4, '0')}`];
const paying = (wallet, list, price, ...flags) => [
  'pay',
  file(wallet, list),
  ...priced(price),
  ...NOW,
  ...flags,
];
const at = (price, list) =>
  list.map(({ address, cents }) => {
    const [worth, divisor] = [BigInt(cents) * 10_000_000n, BigInt(price)];
    return { address, luna: Number((2n * worth + divisor) / (2n * divisor)) };
  });
const rich = () => Wallet.create(chain, { nim: 200_000 });

describe('a list in euros', { concurrency: 4 }, () => {
  it('is refused without a sound price, and says the way on', async () => {
    const wallet = await Wallet.create(chain);
    const list = file(wallet, people('refused', 2));
    for (const [flags, text] of [
      [[], /not in NIM.*--currency EUR --price PRICE/],
      [['--currency', 'EUR'], /Give the price of one NIM/],
      [['--price', '0.0012'], /Name the currency/],
      [['--currency', 'USD', '--price', '0.0012'], /“Amount \(EUR\)”\) are not in USD/],
      [['--currency', 'EUR', '--price', '833.33'], /not how many NIM one EUR buys/],
      [['--currency', 'EUR', '--price', '1,200'], /can be 1.2000 or 1200/],
      [['--currency', 'EUR', '--price', '-1'], /write the price/],
    ])
      assert.match((await wallet.fails(3, ['pay', list, ...NOW, ...flags])).message, text);
    assert.deepEqual(await wallet.batches(), []);
  });

  it('is converted exactly, keeps both amounts, and is the same list at another price', async () => {
    const [wallet, list] = [await rich(), people('exact', 2)];
    const conversion = {
      agreed: { currency: 'EUR', amount: '2.09' },
      price: '0.0012',
      rounding: '+0.000003333',
    };
    const checked = await wallet.ok(['check', file(wallet, list), ...priced(12)]);
    assert.deepEqual([checked.reading.conversion, checked.totalLuna], [conversion, 174_166_667]);
    const { code, stderr } = await wallet.run(paying(wallet, list, 12, '--id', 'may'));
    assert.equal(code, 0, stderr);
    assert.match(stderr, /841.66667 NIM +1.01 EUR[^]*2.09 EUR at 0.0012 EUR .* \+0.000003333 NIM/);

    assert.equal((await wallet.fails(3, paying(wallet, list, 13))).code, 'already_paid');
    assert.equal((await wallet.ok(paying(wallet, list, 13, '--id', 'may'))).resumed, true);
    assert.equal(
      (await wallet.fails(3, paying(wallet, list.slice(1), 13, '--id', 'may'))).code,
      'id_conflict',
    );
    assert.match(
      (await wallet.fails(3, paying(wallet, list.slice(1), 13, '--strict'))).message,
      /recent batch 1/,
    );
    const slipped = await wallet.fails(3, paying(wallet, people('slip', 1), 120, '--strict'));
    assert.match(slipped.message, /0.012 EUR, and it was 0.0012 EUR/);
    await chain.assertPaid(at(12, list));

    const shown = await wallet.ok(['batch', 'show', 1]);
    assert.deepEqual([shown.conversion, shown.rows[0].agreed.amount], [conversion, '1.01']);
    const receipt = (await wallet.run(['batch', 'report', 1], { json: false })).stdout.split('\r\n');
    assert.match(receipt[0], /,time,agreed,currency,price,rounding$/);
    assert.match(receipt[1], /,841.66667,.*,1.01,EUR,0.0012,0.000003333$/);

    age(wallet, MONTH);
    const june = [list[0], { ...list[1], cents: 500 }];
    const compared = await wallet.ok(['batch', 'compare', file(wallet, june), ...priced(15)]);
    assert.deepEqual([compared.batch, compared.changedAmount], [1, [3]]);
  });

  it('is resumed at its own price', async () => {
    const [wallet, list] = [await rich(), people('resumed', 40)];
    await cutOff(wallet, paying(wallet, list, 12, '--rate', 1), at(12, list)[0]);
    assert.equal((await wallet.fails(3, paying(wallet, list.slice(1), 13))).code, 'overlaps_batch');
    assert.equal((await wallet.ok(paying(wallet, list, 13, '--rate', 1000))).resumed, true);
    await chain.assertPaid(at(12, list));
  });

  it('pays nobody again when it is corrected at another price', async () => {
    const [wallet, list] = [await rich(), people('amended', 4)];
    await wallet.ok(paying(wallet, list.slice(0, 3), 12));
    // At twice the price, twice the euros are the very luna that were paid.
    const corrected = list.with(1, { ...list[1], cents: 2 * list[1].cents });
    const { code, json, stderr } = await wallet.run(paying(wallet, corrected, 24, '--amend', 1));
    assert.deepEqual([code, paid(json.counts)], [4, 1], stderr);
    assert.match(stderr, /another amount already: line 3 .*1.08 EUR, not 2.16 EUR/);
    await chain.assertPaid([...at(12, list.slice(0, 3)), ...at(24, list.slice(3))]);
  });

  it('is not finished by a copy or a backup after the original has finished it at another price', async () => {
    const [wallet, list] = [await rich(), people('copied', 40)];
    await cutOff(wallet, paying(wallet, list, 12, '--rate', 1), at(12, list)[0]);
    const [copy, restored, backup] = [copyOf(wallet), new Wallet(chain), join(wallet.home, 'backup')];
    await wallet.ok(['backup', 'create', backup]);
    await wallet.ok(paying(wallet, list, 13, '--amend', 1));
    await restored.ok(['backup', 'restore', backup]);
    for (const flags of [[], ['--amend', 1]])
      assert.equal(
        (await restored.fails(3, paying(restored, list, 13, ...flags))).code,
        'rows_paid_elsewhere',
      );
    assert.equal((await copy.run(['batch', 'resume', 1, ...NOW, '--rate', 1000])).code, 4);
    assert.equal((await copy.fails(3, ['batch', 'pay-rest', 1, ...NOW])).code, 'nothing_to_pay');
    for (const row of list) {
      const once = [12, 13].map((price) => at(price, [row])[0].luna);
      assert.ok(once.includes(await chain.balance(row.address)), row.name);
    }
  });

  it('warns a copy that pays the rest of payments that fit no price', async () => {
    const [wallet, list] = [await rich(), people('doubted', 20)];
    await cutOff(wallet, paying(wallet, list, 12, '--rate', 1), at(12, list)[0]);
    await wallet.ok(['batch', 'stop', 1]);
    const copy = copyOf(wallet);
    const byHand = list.slice(-6).map((row, at) => `${row.address},${3 ** at}`);
    await wallet.ok(['pay', wallet.file('by hand.csv', byHand.join('\n')), ...NOW]);
    const before = await chain.balance(wallet.address);
    const { message } = await copy.fails(3, ['batch', 'pay-rest', 1, '--strict', ...NOW]);
    assert.match(message, /recent payments to 6 of these recipients/);
    assert.equal(await chain.balance(wallet.address), before);
  });

  it('is recognised on chain at another price after the ledger is lost', async () => {
    const [wallet, list] = [await rich(), people('lost', 5)];
    await wallet.ok(paying(wallet, list.slice(0, 3), 12));
    for (const name of readdirSync(wallet.dir).filter((name) => /^practice-.*sqlite(-wal|-shm)?$/.test(name)))
      rmSync(join(wallet.dir, name));
    assert.equal((await wallet.fails(3, paying(wallet, list, 17))).code, 'overlaps_batch');
    await wallet.ok(paying(wallet, list, 18, '--amend', 1));
    await chain.assertPaid([...at(12, list.slice(0, 3)), ...at(18, list.slice(3))]);
  });
});
