// The node process, the chain and the disk fail in the middle of a batch.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { Chain } from '../support/chain.js';
import { csv, rows, total } from '../support/lists.js';
import { scratch } from '../support/paths.js';
import { Wallet, children } from '../support/purser.js';
import { until } from '../support/wait.js';

const SLOWLY = ['--yes', '--wait', 'included', '--rate', 5];
const paidOf = ({ included = 0, final = 0 }) => included + final;
const isAlive = (pid) =>
  existsSync(`/proc/${pid}`) && !readFileSync(`/proc/${pid}/stat`, 'utf8').includes(') Z ');

/** Starts a slow batch that the test ends by `finish`, so no fault can come too late. */
async function slowBatch(t, seed) {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = await Wallet.create(chain, { nim: 100 });
  const list = rows(seed, 1200);
  const paying = wallet.start(['pay', wallet.file('list.csv', csv(list)), ...SLOWLY]);
  const moreIsPaid = async () => {
    const before = paidOf(await wallet.counts());
    await until('more rows in blocks', async () => paidOf(await wallet.counts()) > before + 10, {
      every: 1000,
    });
  };
  const finish = async () => {
    const [node] = children(paying.pid, '__node');
    assert.equal((await paying.kill()).code, null, 'the wallet gave up');
    await until('the node process to end with its parent', () => !isAlive(node));
    assert.equal(
      paidOf(
        (await wallet.ok(['batch', 'resume', 1, '--rate', 1000, '--wait', 'included'], { password: false }))
          .counts,
      ),
      list.length,
    );
    await chain.assertPaid(list);
    assert.equal(await chain.balance(wallet.address), 10_000_000 - total(list));
  };
  await moreIsPaid();
  return { chain, paying, moreIsPaid, finish };
}

describe('outages', { concurrency: true }, () => {
  it('replaces a node process that is killed, and one that is frozen', async (t) => {
    const { paying, moreIsPaid, finish } = await slowBatch(t, 'node');
    for (const signal of ['SIGKILL', 'SIGSTOP']) {
      const [node] = children(paying.pid, '__node');
      process.kill(node, signal);
      await until('the old node process to go', () => !isAlive(node));
      await moreIsPaid();
    }
    await finish();
  });

  it('outlasts a chain that stands still, and one that restarts without its mempool', async (t) => {
    const { chain, paying, moreIsPaid, finish } = await slowBatch(t, 'chain');
    chain.signal('SIGSTOP');
    await until('the wallet to notice', () => paying.seen.stderr.includes('waiting for the network'));
    chain.signal('SIGCONT');
    await moreIsPaid();
    // Held meanwhile, or the wallet would take over the running of the chain.
    process.kill(paying.pid, 'SIGSTOP');
    await chain.stop();
    await chain.resume();
    process.kill(paying.pid, 'SIGCONT');
    await moreIsPaid();
    await finish();
  });

  it('stops on a full disk, and goes on when there is room', async (t) => {
    const disk = scratch();
    const mount = `mount -t tmpfs -o size=48m tmpfs "$0" && echo ready && exec cat`;
    const holder = spawn('unshare', ['--user', '--map-root-user', '--mount', 'sh', '-c', mount, disk]);
    t.after(() => holder.kill());
    const mounted = await new Promise((resolve) =>
      holder
        .on('error', () => resolve(false))
        .on('close', () => resolve(false))
        .stdout.on('data', () => resolve(true)),
    );
    if (!mounted) return t.skip('this machine allows no user namespace, so there is no small disk to fill');
    const onDisk = {
      wrap: ['nsenter', '--user', '--mount', '--preserve-credentials', '--target', String(holder.pid)],
    };
    const filler = join('/proc', String(holder.pid), 'root', disk, 'filler');
    const fill = () => assert.throws(() => writeFileSync(filler, Buffer.alloc(64 << 20)), { code: 'ENOSPC' });

    const chain = await Chain.start();
    t.after(() => chain.stop());
    const wallet = new Wallet(chain, { dir: join(disk, 'data') });
    const { address } = await wallet.ok(['init'], onDisk);
    await chain.fund(address, 100);
    const list = rows('disk', 1200);
    const command = ['pay', wallet.file('list.csv', csv(list)), '--yes', '--wait', 'included'];

    fill();
    assert.equal((await wallet.fails(1, command, onDisk)).code, 'disk_full');
    assert.equal(await chain.balance(address), 10_000_000);
    rmSync(filler);

    const paying = wallet.start([...command, '--rate', 5], onDisk);
    await until('the first payments', async () => (await chain.balance(list[7].address)) > 0);
    fill();
    const stopped = await paying.done;
    assert.equal(stopped.code, 4, stopped.stdout + stopped.stderr);
    assert.match(stopped.stderr, /disk is full/);
    rmSync(filler);

    await wallet.ok([...command, '--rate', 1000], onDisk);
    await chain.assertPaid(list);
    assert.equal(await chain.balance(address), 10_000_000 - total(list));
  });
});
