// Checkout, raw transactions, cold signing and Cashlinks on one chain, judged by its node.

import assert from 'node:assert/strict';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { KeyPair, PrivateKey, Transaction } from '@nimiq/core';
import { Chain } from '../support/chain.js';
import { address, csv, rows, total } from '../support/lists.js';
import { Wallet } from '../support/purser.js';

const NIM = 100_000;
const SOON = ['--wait', 'included'];
const chain = await Chain.start();
after(() => chain.stop());

const json = (path) => JSON.parse(readFileSync(path, 'utf8'));

describe('requests', () => {
  test('a checkout is paid, for as long as the shop says, and again when asked again', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const shop = {
      appName: 'Shop',
      recipient: address('shop'),
      value: 150_000,
      fee: 7,
      extraData: 'Grüße ✓',
    };
    const file = wallet.file(
      'order',
      JSON.stringify({ ...shop, validityDuration: 10, shopLogoUrl: 'logo.png' }),
    );
    const before = await chain.height();
    const { hash, serializedTx, raw } = await wallet.ok(['request', 'checkout', file, '--yes']);
    Transaction.fromAny(serializedTx).verify(1, raw.networkId);
    const seen = await chain.rpc('getTransactionByHash', hash);
    assert.deepEqual(
      [seen.to, seen.value, seen.fee, seen.executionResult],
      [shop.recipient, 150_000, 7, true],
    );
    assert.equal(Buffer.from(seen.recipientData, 'hex').toString(), shop.extraData);
    const signedAt = raw.validityStartHeight + 7200 - 600;
    assert.ok(signedAt >= before && signedAt <= seen.blockNumber, 'it is valid for ten minutes');

    assert.notEqual((await wallet.ok(['request', 'checkout', file, '--yes'])).hash, hash);
    assert.equal(await chain.balance(shop.recipient), 300_000);

    const payment = {
      ...shop,
      sender: wallet.address,
      recipient: address('raw'),
      validityStartHeight: before,
    };
    const signed = await wallet.ok(['request', 'signTransaction', '-', '--yes'], {
      input: JSON.stringify(payment),
    });
    const stranger = new Wallet(chain);
    const send = ['broadcast', '-', '--yes', ...SOON];
    const forged = signed.serializedTx.replace('00000000000249f0', '00000000000249f1');
    assert.match((await stranger.fails(3, send, { input: forged })).message, /signature is not valid/);
    assert.equal(await chain.balance(payment.recipient), 0, 'signing sends nothing');
    const { batch } = await stranger.ok(send, { input: signed.serializedTx });
    assert.equal((await stranger.ok(send, { input: JSON.stringify(signed) })).batch, batch);
    assert.equal(await chain.balance(payment.recipient), 150_000);
  });
});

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

describe('Cashlinks', () => {
  const keyOf = (link) => Buffer.from(link.split('#')[1], 'base64url').subarray(0, 32);
  const addressOf = (link) =>
    KeyPair.derive(new PrivateKey(keyOf(link)))
      .toAddress()
      .toUserFriendlyAddress();
  const states = ({ cashlinks }) => cashlinks.map(({ state }) => state).sort();

  test('are made for a list, claimed, recovered from the words, and taken back', async () => {
    const giver = await Wallet.create(chain, { nim: 10 });
    const guest = await Wallet.create(chain);
    const list = giver.file('guests.csv', 'Name,Amount,Message\nAda,1,Grüße\n<b>Bo</b>,2,\n=Cy,3,\n');
    const create = ['cashlink', 'create', '--list', list, '--yes'];
    const { cashlinks: made } = await giver.ok(create);
    assert.deepEqual(
      made.map(({ label }) => label),
      ['Ada', '<b>Bo</b>', '=Cy'],
    );
    for (const { link, luna } of made) assert.equal(await chain.balance(addressOf(link)), luna);
    const again = await giver.run(create);
    assert.ok(again.code === 0 || again.json.error.code === 'already_paid', again.stdout);
    assert.equal(await chain.balance(giver.address), 4 * NIM, 'the same list is not filled twice');

    const claim = ['cashlink', 'claim', '-', '--yes', ...SOON];
    await guest.ok(claim, { input: made[0].link, password: false });
    assert.equal(await chain.balance(guest.address), NIM);
    assert.equal((await guest.fails(3, claim, { input: made[0].link })).code, 'cashlink_empty');
    assert.deepEqual(states(await giver.ok(['cashlink', 'list'])), ['claimed', 'unclaimed', 'unclaimed']);

    const page = join(giver.home, 'links.html');
    await giver.ok(['cashlink', 'export', '--output', page]);
    const html = readFileSync(page, 'utf8');
    assert.deepEqual(
      [html.match(/<svg/g).length, html.includes(made[1].link), html.includes('<b>')],
      [2, true, false],
    );
    if (process.platform !== 'win32') assert.equal(statSync(page).mode & 0o077, 0);

    const heir = await Wallet.create(chain, { words: giver.words });
    const [fresh] = (await heir.ok(['cashlink', 'create', '0.5', '--yes'])).cashlinks;
    assert.ok(!made.some(({ address }) => address === fresh.address), 'no key is used twice');
    assert.deepEqual(states(await heir.ok(['cashlink', 'recover'])), [
      'claimed',
      'unclaimed',
      'unclaimed',
      'unclaimed',
    ]);
    const { returned, luna } = await heir.ok(['cashlink', 'take-back', '--yes']);
    assert.deepEqual([returned, luna], [3, 5.5 * NIM]);
    assert.equal(await chain.balance(giver.address), 9 * NIM);
    assert.deepEqual(states(await heir.ok(['cashlink', 'list'])), [
      'claimed',
      'returned',
      'returned',
      'returned',
    ]);
  });
});
