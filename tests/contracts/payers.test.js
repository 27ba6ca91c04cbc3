// Payments out of HTLCs of Nimiq Pay's shape: who paid, and that no road pays the contract.

import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import * as Nimiq from '@nimiq/core';
import { Chain } from '../support/chain.js';
import { csv, rows } from '../support/lists.js';
import { fundedOwner } from '../support/owner.js';
import { Wallet } from '../support/purser.js';
import { NOW, sql } from '../support/runs.js';
import { until } from '../support/wait.js';

const chain = await Chain.start('--short-epochs');
after(() => chain.stop());
const SKIP = '--skip-recipient-check';

async function shop() {
  const wallet = await Wallet.create(chain, { nim: 10 });
  const customer = await fundedOwner(chain, 10);
  const htlc = await customer.htlc(500_000);
  const pay = (luna) => customer.pay(wallet.address, luna, { from: htlc, message: 'Order 7' });
  const list = (seed, count) =>
    wallet.file(`${seed}.csv`, csv([...rows(seed, count), { address: htlc, luna: 9 }]));
  const refused = async (...args) => {
    const { code, message } = await wallet.fails(3, args);
    assert.equal(code, 'contract_recipient', message);
    assert.ok(message.includes(customer.address), `${args.join(' ')} names the owner: ${message}`);
    return message;
  };
  return { wallet, customer, htlc, pay, list, refused };
}

describe('a payment out of an HTLC', { concurrency: true }, () => {
  it('is shown under its owner, and no road pays the contract, live or emptied', async () => {
    const { wallet, customer, htlc, pay, list, refused } = await shop();
    await wallet.ok(['contact', 'add', 'Saved too early', htlc]);
    await wallet.ok(['contact', 'add', 'Carla', customer.address]);
    const { hash } = await pay(200_000);
    const [shown] = (await wallet.ok(['history'])).transactions;
    assert.deepEqual(
      [shown.hash, shown.sender, shown.payer, shown.counterparty, shown.name, shown.message],
      [hash, htlc, customer.address, customer.address, 'Carla', 'Order 7'],
    );
    for (const filter of [
      ['--address', customer.address],
      ['--address', htlc],
      ['--search', 'carla'],
    ]) {
      const { transactions } = await wallet.ok(['history', '--offline', ...filter]);
      assert.deepEqual(
        transactions.map(({ hash }) => hash),
        [hash],
      );
    }
    await refused('send', htlc, 1, ...NOW);
    await refused('pay', list('live', 1), SKIP, ...NOW);

    await pay(300_000);
    assert.equal((await chain.rpc('getAccountByAddress', htlc)).type, 'basic');
    const request = (more) =>
      wallet.file('request', JSON.stringify({ appName: 'Shop', recipient: htlc, value: 5, ...more }));
    const unsigned = join(wallet.home, 'unsigned.json');
    const height = await chain.height();
    await refused('send', htlc, 1, ...NOW);
    await refused('send', `nimiq:${htlc.replaceAll(' ', '')}?amount=1`, ...NOW);
    await refused('send', 'Saved too early', 1, ...NOW);
    assert.match(await refused('pay', list('emptied', 8), SKIP, ...NOW), /line 10 /);
    await refused('pay', list('restaked', 8), '--restake', '--else-pay', SKIP, ...NOW);
    await refused('request', 'checkout', request(), '--yes');
    await refused(
      'request',
      'signTransaction',
      request({ sender: wallet.address, validityStartHeight: height }),
      '--yes',
    );
    await refused('cold', 'export', list('cold', 1), '--from', wallet.address, '--output', unsigned);
    await refused('cold', 'export-payment', htlc, 1, '--from', wallet.address, '--output', unsigned);
    const signed = Nimiq.TransactionBuilder.newBasic(
      customer.key.toAddress(),
      Nimiq.Address.fromString(htlc),
      5n,
      0n,
      height,
      7,
    );
    signed.sign(customer.key);
    await refused('broadcast', wallet.file('signed', signed.toHex()), ...NOW);
    await wallet.ok(['contact', 'remove', htlc]);
    await refused('contact', 'add', 'Customer', htlc);
    assert.deepEqual([await wallet.batches(), existsSync(unsigned)], [[], false]);

    await wallet.ok(['send', shown.payer, 2, ...NOW]);
    assert.deepEqual([await chain.balance(customer.address), await chain.balance(htlc)], [700_000, 0]);
  });

  it('is known without a sync, also to a wallet that it did not pay', async () => {
    const { customer, htlc, pay, list, refused } = await shop();
    await pay(500_000);
    await refused('send', htlc, 1, ...NOW);
    await refused('pay', list('unsynced', 8), SKIP, ...NOW);

    const stranger = await Wallet.create(chain, { nim: 5 });
    const { message } = await stranger.fails(3, ['send', htlc, 1, ...NOW]);
    assert.ok(message.includes(customer.address), message);
    assert.equal(await chain.balance(htlc), 0);
  });

  it('that comes after a batch began keeps its amendment and its signed row from the contract', async () => {
    const { wallet, htlc, pay, list, refused } = await shop();
    const careful = await Wallet.create(chain, { nim: 1 });
    await careful.fails(3, ['pay', list('seen live', 8), ...NOW]);
    const first = rows('begun', 12);
    const begun = wallet.start(['pay', list('begun', 12), SKIP, '--rate', 1, ...NOW]);
    await until('the first row', () => chain.balance(first[0].address), { every: 100 });
    await begun.kill();
    await pay(500_000);

    await refused('pay', list('begun', 20), '--amend', 1, SKIP, ...NOW);
    const resumed = await wallet.run(['batch', 'resume', 1, '--rate', 100, '--wait', 'included']);
    assert.deepEqual([resumed.code, resumed.json.counts.cancelled], [4, 1], resumed.stderr);
    await wallet.fails(3, ['batch', 'pay-rest', 1, ...NOW]);
    assert.equal((await careful.fails(3, ['pay', list('seen live', 8), ...NOW])).code, 'contract_recipient');
    await chain.assertPaid([...first, { address: htlc, luna: 0 }]);
  });

  it('is refused, and gets its payer, in a history that an earlier format stored', async () => {
    const { wallet, customer, htlc, pay, refused } = await shop();
    await pay(500_000);
    await wallet.ok(['history']);
    const asMigrated = () =>
      sql(
        wallet,
        "DELETE FROM contracts; INSERT INTO history_unread SELECT hash, kind FROM history WHERE kind = 'contract'",
      );
    const payer = async (...flags) => (await wallet.ok(['history', ...flags])).transactions[0].payer;
    asMigrated();
    assert.equal(await payer('--offline'), null);
    assert.equal((await wallet.fails(3, ['contact', 'add', 'Customer', htlc])).code, 'contract_recipient');
    assert.equal(await payer(), customer.address);
    asMigrated();
    await refused(
      'cold',
      'export-payment',
      htlc,
      1,
      '--from',
      wallet.address,
      '--output',
      join(wallet.home, 'unsigned.json'),
    );
    assert.equal(await payer('--offline'), customer.address);
  });

  it('that empties it does not let a failed row be paid again', async () => {
    const { wallet, customer, htlc, list, refused } = await shop();
    const failed = await wallet.run(['pay', list('rest', 1), SKIP, ...NOW]);
    assert.deepEqual([failed.code, failed.json.counts.failed], [4, 1]);
    await customer.pay(customer.address, 500_000, { from: htlc });
    await refused('batch', 'pay-rest', failed.json.batch, ...NOW);
    await refused('pay', list('rest', 1), '--amend', failed.json.batch, SKIP, ...NOW);
    assert.equal(await chain.balance(htlc), 0);
  });
});
