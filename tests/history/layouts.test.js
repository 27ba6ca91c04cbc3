// The history in other programs' layouts. Each must add up to the balance that the node shows.

import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import * as Nimiq from '@nimiq/core';
import { Chain } from '../support/chain.js';
import { NETWORK_ID, contract } from '../support/contracts.js';
import { address, csv } from '../support/lists.js';
import { fundedOwner } from '../support/owner.js';
import { Wallet } from '../support/purser.js';
import { NOW } from '../support/runs.js';
import { until } from '../support/wait.js';

const chain = await Chain.start('--short-epochs');
after(() => chain.stop());

const luna = (nim) => Math.round(Number(nim) * 100_000);
const sum = (rows, column) => rows.reduce((all, row) => all + luna(row[column]), 0);

async function exported(wallet, format, ...flags) {
  const options = { json: false, env: { TZ: 'Asia/Tokyo' } };
  const { code, stdout, stderr } = await wallet.run(['history', '--format', format, ...flags], options);
  assert.equal(code, 0, stderr);
  assert.match(stderr, /No importer was tried.*restaked are in no address's history/);
  const [header, ...lines] = stdout.split('\r\n').slice(0, -1);
  const cells = (line) =>
    [...`${line},`.matchAll(/("(?:[^"]|"")*"|[^,]*),/g)].map((cell) => cell[1].replace(/^"|"$/g, ''));
  const names = header.split(',');
  const rows = lines.map(cells).map((row) => {
    assert.equal(row.length, names.length);
    return Object.fromEntries(row.map((cell, at) => [names[at], cell]));
  });
  return { header, rows: rows.reverse() };
}

test('fees, failures, own transfers and stakes are booked as what they are', async () => {
  const me = await fundedOwner(chain, 300);
  const [wallet, staker] = [
    await Wallet.create(chain, { words: me.words }),
    await Wallet.create(chain, { nim: 100 }),
  ];
  const [{ address: validator }] = (await wallet.ok(['stake', 'validators'])).validators;
  const staking = staker.ok(['stake', 'start', 100, '--validator', validator, ...NOW]);
  const savings = (await wallet.ok(['address', 'add'])).address;
  await wallet.ok(['send', address('bakery'), '1.5', '--fee', 3, '--message', '=1+1, "x"\n@y', ...NOW]);
  await wallet.ok(['send', savings, 2, '--fee', 5, ...NOW]);
  await wallet.ok(['send', savings, 1, ...NOW]);
  await wallet.ok(['stake', 'start', 100, '--validator', validator, ...NOW]);
  await staking;
  const [from, to] = [me.address, staker.address].map((text) => Nimiq.Address.fromString(text));
  const restake = Nimiq.TransactionBuilder.newAddStake(from, to, 400_000n, 7n, await chain.height(), 7);
  restake.sign(me.key);
  await wallet.ok(['broadcast', wallet.file('restake', restake.toHex()), ...NOW]);
  const failing = csv([{ address: await contract(chain, NETWORK_ID.shortEpochs), luna: 50_000 }]);
  const failed = await wallet.run([
    'pay',
    wallet.file('list.csv', failing),
    '--fee',
    11,
    '--skip-recipient-check',
    ...NOW,
  ]);
  assert.equal(failed.json.counts.failed, 1);
  const balance = (await chain.balance(me.address)) + (await chain.balance(savings));
  const { timestamp } = (await chain.rpc('getTransactionsByAddress', me.address, 50, null)).at(-1);
  const [, year, month, day, time] = /(\d+)-(\d+)-(\d+)T([\d:]+)/.exec(new Date(timestamp).toISOString());

  const koinly = await exported(wallet, 'koinly');
  assert.equal(
    koinly.header,
    'Date,Sent Amount,Sent Currency,Received Amount,Received Currency,Fee Amount,Fee Currency,Net Worth Amount,Net Worth Currency,Label,Description,TxHash',
  );
  assert.deepEqual(
    koinly.rows.map((row) =>
      ['Received Amount', 'Sent Amount', 'Fee Amount', 'Label'].map((name) => row[name]),
    ),
    [
      ['300', '', '', ''],
      ['', '1.5', '0.00003', ''],
      ['', '0.00005', '', 'cost'],
      ['', '100', '', 'stake'],
      ['', '4', '0.00007', ''],
      ['', '0.00011', '', 'cost'],
    ],
  );
  assert.equal(
    sum(koinly.rows, 'Received Amount') - sum(koinly.rows, 'Sent Amount') - sum(koinly.rows, 'Fee Amount'),
    balance,
  );
  assert.equal(koinly.rows[0].Date, `${year}-${month}-${day} ${time.slice(0, 5)} UTC`);
  assert.equal(koinly.rows[1].Description, `'=1+1, ""x"" @y`);
  assert.equal(koinly.rows[4].Description, `Added to the stake of ${staker.address}`);

  const tracking = await exported(wallet, 'cointracking', '--offline');
  assert.equal(
    tracking.header,
    'Type,Buy Amount,Buy Currency,Sell Amount,Sell Currency,Fee,Fee Currency,Exchange,Trade-Group,Comment,Date',
  );
  assert.deepEqual(
    tracking.rows.map((row) => row.Type),
    ['Deposit', 'Withdrawal', 'Other Fee', 'Withdrawal', 'Withdrawal', 'Other Fee'],
  );
  assert.equal(sum(tracking.rows, 'Buy Amount') - sum(tracking.rows, 'Sell Amount'), balance);
  assert.equal(tracking.rows[0].Date, `${day}.${month}.${year} ${time}`);

  const blockpit = await exported(wallet, 'blockpit', '--offline');
  assert.equal(
    blockpit.header,
    'id,exchange_name,depot_name,transaction_date,buy_asset,buy_amount,sell_asset,sell_amount,fee_asset,fee_amount,transaction_type,note,linked_transaction',
  );
  assert.equal(
    sum(blockpit.rows, 'buy_amount') - sum(blockpit.rows, 'sell_amount') - sum(blockpit.rows, 'fee_amount'),
    balance,
  );
  assert.equal(blockpit.rows[0].transaction_date, new Date(timestamp).toISOString());

  // For one address alone, a transfer to another of the wallet's is a withdrawal.
  const { header, rows } = await exported(wallet, 'generic', '--offline', '--address', me.address);
  assert.equal(
    header,
    'transaction_date,transaction_time,asset_in,amount_in,asset_out,amount_out,asset_fee,amount_fee,message,fiat_asset_in,fiat_amount_in,fiat_asset_out,fiat_amount_out',
  );
  assert.equal(
    sum(rows, 'amount_in') - sum(rows, 'amount_out') - sum(rows, 'amount_fee'),
    await chain.balance(me.address),
  );
  const inTokyo = new Date(timestamp + 9 * 3_600_000).toISOString();
  assert.equal(
    `${rows[0].transaction_date}T${rows[0].transaction_time}`,
    inTokyo.slice(0, 19).replaceAll('-', '/'),
  );
});

test('block rewards are income', async () => {
  const wallet = await Wallet.create(chain);
  const [{ rewardAddress }] = await chain.rpc('getActiveValidators');
  await wallet.ok(['address', 'watch', rewardAddress]);
  const rewards = async (format, column, word) => {
    const { rows } = await exported(wallet, format, '--address', rewardAddress);
    return rows.filter((row) => row[column] === word);
  };
  const [first] = await until(
    'a reward',
    async () => {
      const found = await rewards('koinly', 'Label', 'reward');
      return found.length > 0 && found;
    },
    { every: 3000 },
  );
  assert.equal(luna(first['Received Amount']), (await chain.rpc('getTransactionByHash', first.TxHash)).value);
  assert.equal((await rewards('cointracking', 'Type', 'Staking'))[0]['Buy Amount'], first['Received Amount']);
});
