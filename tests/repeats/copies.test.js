// Data folders that lack the record of what was paid. Judged by the node.

import assert from 'node:assert/strict';
import { cpSync, readFileSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { Chain } from '../support/chain.js';
import { address, csv, rows } from '../support/lists.js';
import { fixture, vectors } from '../support/paths.js';
import { Wallet } from '../support/purser.js';
import { NOW, copyOf, cutOff, paid } from '../support/runs.js';

const chain = await Chain.start();
after(() => chain.stop());

const paying = (wallet, list, ...flags) => ['pay', wallet.file('list.csv', csv(list)), ...NOW, ...flags];

describe('a list that was paid elsewhere', { concurrency: 3 }, () => {
  it('is refused after a restore, however many reviews come first', async () => {
    const old = await Wallet.create(chain, { nim: 10 });
    await old.ok(['send', address('restore/first'), 1, ...NOW]);
    const backup = join(old.home, 'backup');
    await old.ok(['backup', 'create', backup]);
    const [list, other] = [rows('restore', 20), rows('restore/other', 2)];
    await old.ok(paying(old, list));

    const restored = new Wallet(chain);
    await restored.ok(['backup', 'restore', backup]);
    await restored.ok(paying(restored, other));
    for (let time = 0; time < 2; time++)
      assert.equal((await restored.fails(3, paying(restored, list))).code, 'already_paid');
    await chain.assertPaid([...list, ...other]);
  });

  it('is compared with the chain after the ledger is lost, and can be amended', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const list = rows('lost', 20);
    await wallet.ok(paying(wallet, list.slice(0, 12)));
    for (const name of readdirSync(wallet.dir).filter((name) => /^practice-.*sqlite(-wal|-shm)?$/.test(name)))
      rmSync(join(wallet.dir, name));

    const { code, message } = await wallet.fails(3, paying(wallet, list));
    assert.equal(code, 'overlaps_batch');
    const amended = await wallet.ok(paying(wallet, list, ...message.match(/--amend \d+/)[0].split(' ')));
    assert.deepEqual([paid(amended.counts), paid(amended.listCounts)], [8, 20]);
    await chain.assertPaid(list);
  });

  it('is not resumed by a copy or a backup where the original has corrected its message', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const list = rows('message', 60);
    await cutOff(wallet, paying(wallet, list, '--message', 'Dez', '--rate', 1), list[0]);
    const [copy, restored, backup] = [copyOf(wallet), new Wallet(chain), join(wallet.home, 'backup')];
    await wallet.ok(['backup', 'create', backup]);
    await wallet.ok(paying(wallet, list, '--message', 'Dec', '--amend', 1));
    await restored.ok(['backup', 'restore', backup]);
    await restored.ok(['batch', 'resume', 1, ...NOW, '--rate', 1000]);
    assert.equal((await copy.run(['batch', 'resume', 1, ...NOW, '--rate', 1000])).code, 4);
    assert.equal((await copy.fails(3, ['batch', 'pay-rest', 1, ...NOW])).code, 'nothing_to_pay');
    await chain.assertPaid(list);
  });

  it('gets no changed amount on top from the amendment that a copy advises', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const [copy, list] = [copyOf(wallet), rows('changed', 4)];
    await wallet.ok(paying(wallet, list.slice(0, 3)));
    const changed = list.with(2, { ...list[2], luna: 9000 });
    assert.match((await copy.fails(3, paying(copy, changed))).message, /--amend 1/);
    assert.equal((await copy.run(paying(copy, changed, '--amend', 1))).code, 4);
    await chain.assertPaid(list);
  });

  it('is refused by a copy of the data folder that never saw it', async () => {
    const wallet = await Wallet.create(chain, { nim: 10 });
    const [copy, list] = [copyOf(wallet), rows('copied', 20)];
    await wallet.ok(paying(wallet, list, '--id', 'may'));
    for (const flags of [['--id', 'may'], ['--id', 'may'], []])
      assert.equal((await copy.fails(3, paying(copy, list, ...flags))).code, 'already_paid');
    await copy.ok(['batch', 'resume', 1, ...NOW]);
    await copy.fails(3, paying(copy, list, '--id', 'may'));
    await copy.ok(paying(copy, list, '--id', 'may', '--amend', 1));
    assert.equal((await copy.ok(paying(copy, list, '--id', 'may'))).resumed, true);
    await chain.assertPaid(list);
  });
});

it('the ended batches of the first release are no retries, and block no other list', async () => {
  // The stored folder's own chain is not kept, so its ledger is given to this one.
  const wallet = new Wallet(chain);
  cpSync(fixture('formats', '1', 'data'), wallet.dir, { recursive: true });
  const ledger = (dir) => `practice-${JSON.parse(readFileSync(join(dir, 'practice/chain.json'))).id}.sqlite`;
  renameSync(join(wallet.dir, ledger(wallet.dir)), join(wallet.dir, ledger(chain.dir)));
  await wallet.ok(['settings', 'sync', 'pico']);
  const from = ['--from', vectors.account.addresses[0]];
  await chain.fund(from[1], 10);

  const list = rows('finished', 3).map((row) => ({ ...row, message: 'Grüße, May' }));
  assert.equal((await wallet.fails(3, paying(wallet, list, ...from))).code, 'already_paid');
  assert.equal((await wallet.ok(paying(wallet, list, ...from, '--again'))).resumed, false);
  await wallet.ok(paying(wallet, list.slice(1), ...from));
  await chain.assertPaid([...list, ...list.slice(1)]);
});
