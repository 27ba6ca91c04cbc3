// Paying with a key that stays offline, judged by the node.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { Chain } from '../support/chain.js';
import { address, csv, rows, total } from '../support/lists.js';
import { Wallet } from '../support/purser.js';

const NIM = 100_000;
const SOON = ['--wait', 'included'];
const chain = await Chain.start();
after(() => chain.stop());

const json = (path) => JSON.parse(readFileSync(path, 'utf8'));

describe('cold signing', async () => {
  const offline = await Wallet.create(null);
  const online = new Wallet(chain);
  const [unsigned, signed] = ['unsigned.json', 'signed.json'].map((name) => join(online.home, name));
  const from = ['--from', offline.address, '--output', unsigned];
  const sign = async (file = unsigned) => (
    await offline.ok(['cold', 'sign', file, '-o', signed, '--yes']),
    json(signed)
  );

  test('1,000 rows are paid once, although their file is imported twice', async () => {
    await chain.fund(offline.address, 20);
    const [twin, ...others] = rows('cold', 998);
    const list = [twin, twin, twin, ...others];
    const exporting = ['cold', 'export', online.file('list.csv', csv(list)), ...from];
    const { batch, totalLuna } = await online.ok(exporting);
    assert.equal(totalLuna, total(list));
    const first = json(unsigned).rows;
    assert.equal((await online.ok(exporting)).batch, batch);
    assert.deepEqual(json(unsigned).rows, first, 'exporting again gives the same transactions');
    const more = await online.fails(3, ['cold', 'export-payment', address('more'), '10', ...from]);
    assert.match(more.message, /is reserved/);
    assert.equal((await online.fails(3, ['batch', 'resume', batch, '--yes'])).code, 'cold_batch');

    const changed = { ...json(unsigned), rows: [{ ...first[0], luna: first[0].luna + 1 }] };
    const [foreign] = (await sign(online.file('changed.json', JSON.stringify(changed)))).transactions;
    const file = await sign();
    for (const transactions of [[foreign], file.transactions.slice(0, 2)]) {
      const input = JSON.stringify({ ...file, transactions });
      assert.equal((await online.fails(3, ['cold', 'import', '-'], { input })).code, 'not_as_proposed');
    }
    assert.equal((await online.fails(3, ['cold', 'import', unsigned])).code, 'invalid_cold_file');
    assert.deepEqual(await online.counts(), { planned: 1000 });

    for (let time = 0; time < 2; time++) {
      assert.equal((await online.ok(['cold', 'import', signed, ...SOON])).batch, batch);
    }
    await chain.assertPaid(list);
    assert.equal(await chain.balance(offline.address), 20 * NIM - total(list));
    assert.match((await online.fails(3, exporting)).code, /^already_pa/);
  });

  test('a stopped export refuses its file, and is taken up again with the same transactions', async () => {
    const { batch } = await online.ok(['cold', 'export-payment', address('stopped'), '1', ...from]);
    const stale = online.file('stale.json', JSON.stringify(await sign()));
    await online.ok(['batch', 'stop', batch]);
    assert.equal((await online.fails(3, ['cold', 'import', stale])).code, 'export_cancelled');
    assert.equal((await online.fails(3, ['batch', 'pay-rest', batch, '--yes'])).code, 'cold_batch');
    const before = json(unsigned).rows;
    await chain.untilBlocks(2);
    await online.ok(['cold', 'export-rest', batch, '-o', unsigned]);
    assert.deepEqual(json(unsigned).rows, before);
    await online.ok(['cold', 'import', stale, ...SOON]);
    assert.equal(await chain.balance(address('stopped')), NIM);
  });
});
