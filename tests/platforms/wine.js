// `purser.exe` in a profile whose name is not ASCII. scripts/test-wine runs this.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Chain } from '../support/chain.js';
import { csv, rows, total } from '../support/lists.js';
import { root } from '../support/paths.js';
import { PASSWORD, Wallet, run, start } from '../support/purser.js';
import { until } from '../support/wait.js';

const profile = join(process.env.WINEPREFIX, 'drive_c/users', process.env.USER);

test('the profile and its temporary folder are not ASCII', () => {
  const variables = execFileSync('wine', ['reg', 'query', 'HKCU\\Environment', '/v', 'TMP'], {
    encoding: 'utf8',
  });
  assert.match(variables, /C:\\users\\Jos|%USERPROFILE%/);
  assert.match(process.env.USER, /\P{ASCII}/u);
  assert.ok(existsSync(join(profile, 'Temp')));
});

test('the demo pays its list', async () => {
  const result = await run(['--json', 'demo']);
  assert.equal(result.code, 0, result.stdout + result.stderr);
  const listed = readFileSync(join(root, 'examples/payroll.csv'), 'utf8').match(/NQ\d\d/g).length;
  const { included = 0, final = 0 } = result.json.counts;
  assert.equal(included + final, listed);
});

test('the default data folder pays a list that PowerShell wrote, through kills while it sends', async (t) => {
  const dir = join(profile, 'AppData/Local/purser');
  rmSync(dir, { recursive: true, force: true });
  const written = new Wallet();
  const file = (name, text) => written.file(name, Buffer.from(`\ufeff${text}`, 'utf16le'));
  const flags = ['--network', 'practice', '--json', '--password-file', file('contraseña', `${PASSWORD}\r\n`)];
  const ok = async (...args) => {
    const result = await run([...flags, ...args]);
    assert.equal(result.code, 0, result.stdout + result.stderr);
    return result.json;
  };

  const running = start(['practice', 'start', '--mempool-limit', 20]);
  t.after(() => running.kill());
  await until(
    'the practice chain',
    () => running.seen.stdout.includes('\n') || running.seen.stderr.includes('error'),
  );
  assert.ok(running.seen.stdout, running.seen.stderr);
  const chain = Object.assign(new Chain(), { url: JSON.parse(running.seen.stdout).rpc });

  const list = rows('profile', 300);
  const { address } = await ok('init');
  await ok('practice', 'fund', '10');
  const pay = ['pay', file('nómina.csv', csv(list)), '--yes', '--wait', 'included'];
  const rest = 1_000_000 - total(list);
  for (let kills = 0; kills < 2; kills++) {
    const before = await chain.balance(address);
    const paying = start([...flags, ...pay]);
    const spent = async () => (await chain.balance(address)) < before;
    await until('a payment of this run', async () => /Batch \d+:/.test(paying.seen.stderr) && spent());
    assert.equal((await paying.kill()).code, null);
    assert.ok((await chain.balance(address)) > rest, 'the kill left rows unpaid');
  }
  await ok(...pay);
  await chain.untilBlocks(3);
  await chain.assertPaid(list);
  assert.equal(await chain.balance(address), rest);
  assert.ok(existsSync(join(dir, 'vault/vault.json')) && existsSync(join(dir, 'practice/chain.json')));
});
