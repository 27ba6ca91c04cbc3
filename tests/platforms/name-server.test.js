// A computer without a name server, as a Mac is while it is on no network. Linux shows it with an /etc of its own.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Chain } from '../support/chain.js';
import { address } from '../support/lists.js';
import { scratch } from '../support/paths.js';
import { Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';

const CAUSE = /needs a name server in \/etc\/resolv\.conf/;

function privateEtc() {
  const etc = scratch();
  const mount = 'mount --bind "$0" /etc && exec "$@"';
  const wrap = ['unshare', '--user', '--map-root-user', '--mount', 'sh', '-c', mount, etc];
  return { wrap, setResolvConf: (text) => writeFileSync(join(etc, 'resolv.conf'), text) };
}

const [program, ...args] = privateEtc().wrap;
const skip = spawnSync(program, [...args, 'true']).status !== 0 && 'this machine allows no user namespace';

test('the practice chain says why it cannot start', { skip }, async () => {
  const { wrap, setResolvConf } = privateEtc();
  const assertRefused = async () => {
    const error = await new Wallet().fails(1, ['practice', 'start'], { wrap });
    assert.equal(error.code, 'practice_chain');
    assert.match(error.message, CAUSE);
  };
  await assertRefused();
  setResolvConf('# This file is generated, and names no server.\n');
  await assertRefused();
});

test('a payment waits for a name server, and goes on when there is one', { skip }, async (t) => {
  const { wrap, setResolvConf } = privateEtc();
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = await Wallet.create(chain, { nim: 10 });
  const payee = address('name server');

  const paying = wallet.start(['--connect-timeout', 170, 'send', payee, 1, '--yes', '--wait', 'included'], {
    wrap,
  });
  t.after(() => paying.kill());
  const logs = join(wallet.dir, 'logs');
  const logged = () => readdirSync(logs).map((name) => readFileSync(join(logs, name), 'utf8'));
  await until('the cause in the log', () => existsSync(logs) && CAUSE.test(logged().join()));
  assert.equal(await chain.balance(payee), 0);

  setResolvConf('nameserver 127.0.0.1\n');
  const { code, stderr } = await paying.done;
  assert.equal(code, 0, stderr);
  assert.equal(await chain.balance(payee), 100_000);
  assert.doesNotMatch(logged().join(), /panicked/);
});
