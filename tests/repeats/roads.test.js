// The repeat rules on the other roads: cold signing, checkout, a raw transaction and Cashlinks.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { Chain } from '../support/chain.js';
import { address, csv, rows } from '../support/lists.js';
import { vectors } from '../support/paths.js';
import { Wallet } from '../support/purser.js';
import { NOW } from '../support/runs.js';

const NIM = 100_000;
const chain = await Chain.start();
after(() => chain.stop());

describe('each road', { concurrency: 2 }, () => {
  it('an export keeps no fee silently, and its rows are paid by one road only', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const list = rows('cold', 5);
    const [file, unsigned, signed] = [wallet.file('list.csv', csv(list)), 'unsigned', 'signed'];
    const path = (name) => join(wallet.home, name);
    const exporting = ['cold', 'export', file, '--from', wallet.address, '-o', path(unsigned)];
    const sign = (name) => wallet.ok(['cold', 'sign', path(unsigned), '-o', path(name), '--yes']);
    await wallet.ok(exporting);
    await sign('stale');

    const { code, message } = await wallet.fails(3, [...exporting, '--fee', 138]);
    assert.equal(code, 'fee_differs');
    assert.match(message, /--amend 1/);
    await wallet.fails(3, ['pay', file, ...NOW]);
    const longer = wallet.file('longer.csv', csv([...list, ...rows('cold/more', 1)]));
    assert.equal((await wallet.fails(3, ['pay', longer, ...NOW])).code, 'overlaps_batch');

    await wallet.ok([...exporting, '--fee', 138, '--amend', 1]);
    assert.ok(JSON.parse(readFileSync(path(unsigned))).rows.every((row) => row.fee === 138));
    await sign(signed);
    await wallet.ok(['cold', 'import', path(signed), '--wait', 'included']);
    assert.equal((await wallet.fails(3, ['cold', 'import', path('stale')])).code, 'export_cancelled');
    await chain.assertPaid(list);
  });

  it('a checkout under one key is one payment', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const checkout = (value) => {
      const order = JSON.stringify({ appName: 'Shop', recipient: address('shop'), value });
      return ['request', 'checkout', wallet.file('order', order), '--id', 'order 7', '--yes'];
    };
    assert.equal((await wallet.ok(checkout(NIM))).hash, (await wallet.ok(checkout(NIM))).hash);
    assert.equal((await wallet.fails(3, checkout(2 * NIM))).code, 'id_conflict');
    assert.equal(await chain.balance(address('shop')), NIM);
  });

  it('a raw transaction without funds is refused, and reserves nothing', async () => {
    const wallet = await Wallet.create(chain, { nim: 1 });
    const input = JSON.stringify({
      appName: 'Shop',
      sender: wallet.address,
      recipient: address('raw'),
      value: 2 * NIM,
      validityStartHeight: await chain.height(),
    });
    const { serializedTx } = await wallet.ok(['request', 'signTransaction', '-', '--yes'], { input });
    const broadcast = [['broadcast', '-', ...NOW], { input: serializedTx }];
    assert.equal((await wallet.fails(3, ...broadcast)).code, 'insufficient_funds');
    assert.deepEqual(await wallet.batches(), []);
    await chain.fund(wallet.address, 1);
    await wallet.ok(...broadcast);
    assert.equal(await chain.balance(address('raw')), 2 * NIM);
  });

  it('a list of Cashlinks warns of those that a recent batch has made', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const create = (guests) => [
      'cashlink',
      'create',
      '--list',
      wallet.file('guests.csv', `name,amount\n${guests}`),
      '--yes',
      '--strict',
    ];
    await wallet.ok(create('Ada,1\nBo,2'));
    assert.match((await wallet.fails(3, create('Ada,1\nBo,2\nCy,3'))).message, /Batch 1 .* 2 paid/);
    await wallet.ok(create('Cy,3'));
    assert.equal(await chain.balance(wallet.address), 4 * NIM);
  });

  it("removing an account leaves the others' Cashlinks", async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const other = (await wallet.ok(['import', '--words-file', wallet.file('words', vectors.account.words)]))
      .address;
    await chain.fund(other, 10);
    const create = async (from) =>
      (await wallet.ok(['cashlink', 'create', 1, '--from', from, '--yes'])).cashlinks[0].link;
    await create(other);
    const kept = await create(wallet.address);
    await wallet.ok(['account', 'remove', other, '--yes']);
    const { cashlinks } = await wallet.ok(['cashlink', 'export']);
    assert.deepEqual(
      cashlinks.map(({ link }) => link),
      [kept],
    );
  });
});
