// Paying from the command line when nothing goes wrong, and what is refused beforehand.

import assert from 'node:assert/strict';
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { Chain } from '../support/chain.js';
import { address, csv, nim, rows, total } from '../support/lists.js';
import { root } from '../support/paths.js';
import { Wallet, run } from '../support/purser.js';
import { until } from '../support/wait.js';

const NOW = ['--yes', '--wait', 'included'];

describe('paying', { concurrency: 3 }, () => {
  let chain;
  before(async () => (chain = await Chain.start()));
  after(() => chain.stop());

  it('pays 1,500 rows once, three of them identical, and never again', async () => {
    const wallet = await Wallet.create(chain, { nim: 1000 });
    const list = rows('big', 1498);
    list.push(list[7], list[7]);
    const file = wallet.file('list.csv', csv(list));

    const result = await wallet.ok(['pay', file, '--yes', '--fee', 2]);
    const shown = await wallet.ok(['batch', 'show', 1]);
    assert.deepEqual(result, {
      batch: 1,
      counts: { final: 1500 },
      resumed: false,
      approvedAt: shown.approvedAt,
      paidLuna: total(list),
      outstandingLuna: 0,
    });
    assert.equal(new Set(shown.rows.map((row) => row.hash)).size, 1500);
    for (const row of [shown.rows[0], shown.rows[7], ...shown.rows.slice(-2)]) {
      const onChain = await chain.rpc('getTransactionByHash', row.hash);
      assert.deepEqual([onChain.to, onChain.value, onChain.blockNumber], [row.address, row.luna, row.block]);
    }

    assert.equal((await wallet.fails(3, ['pay', file, '--yes'])).code, 'already_paid');
    const resorted = wallet.file('resorted.csv', csv(list.toReversed()));
    assert.equal((await wallet.fails(3, ['pay', resorted, '--yes'])).code, 'already_paid');
    await chain.untilBlocks(3);
    await chain.assertPaid(list);
    const left = 100_000_000 - total(list) - 2 * 1500;
    assert.equal(await chain.balance(wallet.address), left);
    assert.equal((await wallet.ok(['balance'])).addresses[0].luna, left);
  });

  it('pays the example list in the demo', async () => {
    const demo = await run(['demo']);
    assert.equal(demo.code, 0, demo.stderr);
    const example = (await run(['--json', 'check', join(root, 'examples', 'payroll.csv')])).json.rows;
    for (const row of example) {
      assert.match(
        demo.stdout,
        new RegExp(`^ *${row.line}  ${row.address} .* (included|final) +\\d+  [0-9a-f]{64}$`, 'm'),
      );
    }
  });

  it('pays the same rows again only when told to, and a send each time', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const list = rows('again', 3);
    await wallet.ok(['pay', '-', ...NOW], { input: csv(list) });
    assert.equal((await wallet.fails(3, ['pay', '-', ...NOW], { input: csv(list) })).code, 'already_paid');
    await chain.assertPaid(list);
    assert.equal((await wallet.ok(['pay', '-', '--again', ...NOW], { input: csv(list) })).batch, 2);
    await chain.assertPaid(list, 2);

    const friend = address('friend');
    await wallet.ok(['send', friend, '0.29', '--message', 'Grüße ✓', ...NOW]);
    const { batch } = await wallet.ok(['send', friend, '0.29', '--message', 'Grüße ✓', ...NOW]);
    assert.equal(await chain.balance(friend), 58_000);
    const [{ hash }] = (await wallet.ok(['batch', 'show', batch])).rows;
    assert.equal(
      Buffer.from((await chain.rpc('getTransactionByHash', hash)).recipientData, 'hex').toString(),
      'Grüße ✓',
    );
  });

  it('refuses clearly, with nothing signed', async () => {
    const wallet = await Wallet.create(chain, { nim: 1 });
    const list = rows('refused', 2);
    const file = wallet.file('list.csv', csv(list));

    const password = wallet.file('wrong', 'not the password\n');
    assert.match(
      (await wallet.fails(3, ['pay', file, '--yes'], { password })).message,
      /password is wrong.*Nothing was signed/,
    );

    const typo = list[1].address.slice(0, -1) + (list[1].address.endsWith('0') ? '1' : '0');
    const mistyped = wallet.file('typo.csv', csv([list[0], { ...list[1], address: typo }]));
    assert.match((await wallet.fails(3, ['pay', mistyped, '--yes'])).message, /line 3.*mistyped/is);
    assert.equal((await wallet.fails(3, ['send', typo, '0.1', '--yes'])).code, 'invalid_address');
    assert.equal((await wallet.fails(3, ['send', list[0].address, '1,5', '--yes'])).code, 'invalid_amount');

    const poor = await wallet.fails(3, ['send', list[0].address, '1', '--fee', 1, '--yes']);
    assert.match(poor.message, /needs 1\.00001 NIM.*holds 1 NIM.*0\.00001 NIM is missing/);
    assert.equal((await wallet.fails(3, ['pay', file])).code, 'approval_needed');
    assert.equal((await wallet.fails(2, ['pay', file, '--wait', 'never'])).code, 'usage');

    const silent = createServer((socket) => socket.destroy())
      .listen(0, '127.0.0.1')
      .unref();
    await until('a port', () => silent.address());
    const peer = ['--peer', `/ip4/127.0.0.1/tcp/${silent.address().port}/ws`, '--connect-timeout', 3];
    const offline = await wallet.fails(1, ['pay', file, '--yes', ...peer]);
    assert.equal(offline.code, 'network_unreachable');
    assert.match(offline.message, /cannot be reached.*Nothing new was signed/);

    assert.deepEqual(await wallet.batches(), []);
    assert.equal(await chain.balance(wallet.address), 100_000);
  });

  it('keeps a pace, admits one payer, reserves funds, stops, and pays the rest', async () => {
    const list = rows('stop', 600);
    const wallet = await Wallet.create(chain, { nim: nim(total(list) + 5) });
    const file = wallet.file('list.csv', csv(list));
    const paying = wallet.start(['pay', file, '--rate', 2, ...NOW]);
    await until('some rows in blocks', async () => {
      const { included = 0, final = 0, planned } = await wallet.counts();
      return included + final >= 4 && !planned;
    });
    assert.equal((await wallet.fails(1, ['pay', file, ...NOW])).code, 'already_paying');
    assert.equal(
      (await wallet.fails(1, ['send', address('other'), '0.00001', ...NOW])).code,
      'already_paying',
    );
    await paying.kill();

    assert.match(
      (await wallet.fails(3, ['send', address('other'), '0.00006', ...NOW])).message,
      /reserved by unfinished payments/,
    );
    const resumed = wallet.start(['batch', 'resume', 1, '--wait', 'included'], { password: false });
    await until('the batch to go on', () => resumed.seen.stderr.includes('paying'));
    const stopped = await wallet.ok(['batch', 'stop', 1]);
    assert.ok(stopped.cancelled > 0);
    assert.equal((await resumed.done).code, 4);
    const before = (await wallet.ok(['batch', 'show', 1])).rows;
    await chain.untilBlocks(2);
    await chain.assertPaid(before.map((row) => ({ ...row, luna: row.state === 'cancelled' ? 0 : row.luna })));
    assert.equal(before.filter((row) => row.state === 'cancelled').length, stopped.cancelled);
    const blocks = before.filter((row) => row.block).map((row) => row.block);
    // Rows released at one height may arrive a few blocks later, beside the next ones.
    assert.ok(blocks.length <= 2 * (Math.max(...blocks) - Math.min(...blocks) + 10), 'the pace was kept');

    await wallet.ok(['batch', 'pay-rest', 1, '--rate', 1000, ...NOW]);
    await chain.assertPaid(list);
    assert.equal(await chain.balance(wallet.address), 5);
    assert.equal((await wallet.fails(3, ['batch', 'pay-rest', 1, ...NOW])).code, 'nothing_to_pay');
  });

  it('writes a receipt and a private log', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const row = {
      address: address('receipt'),
      luna: 123_456,
      message: 'Invoice 7, May',
      label: '=HYPERLINK("x")',
    };
    await wallet.ok(['pay', wallet.file('list.csv', csv([row])), '--fee', 138, ...NOW]);
    const [{ hash, block }] = (await wallet.ok(['batch', 'show', 1])).rows;
    const time = new Date((await chain.rpc('getTransactionByHash', hash)).timestamp)
      .toISOString()
      .replace(/\.\d+/, '');
    const receipt = (await wallet.run(['batch', 'report', 1], { json: false })).stdout;
    assert.deepEqual(receipt.replace('\ufeff', '').replace(',final,', ',included,').split('\r\n'), [
      'line,label,address,amount,fee,message,state,hash,block,time',
      `2,"'=HYPERLINK(""x"")",${row.address},1.23456,0.00138,"Invoice 7, May",included,${hash},${block},${time}`,
      '',
    ]);

    if (process.platform !== 'win32') assert.equal(statSync(wallet.dir).mode & 0o777, 0o700);
    const logs = readdirSync(join(wallet.dir, 'logs')).map((name) =>
      readFileSync(join(wallet.dir, 'logs', name), 'utf8'),
    );
    assert.match(logs.join(''), /approved/);
  });
});
