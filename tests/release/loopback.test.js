// On the practice network nothing leaves the computer: no telemetry, no update check, no name lookup.
// With PURSER_BIN_DIR=/usr/bin this checks the installed app.

import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Chain } from '../support/chain.js';
import { csv, rows } from '../support/lists.js';
import { binary } from '../support/paths.js';
import { Wallet } from '../support/purser.js';
import { open } from '../support/window.js';

/** Every call that can name an address, and `execve` to show which programs were watched. */
const CALLS = 'connect,bind,sendto,sendmsg,sendmmsg,execve';
const ADDRESS = /sin6?_port=htons\((\d+)\)[^"]*"([^"]*)"/g;
/** Purser shuts out debuggers, so only root may read its calls' arguments; a namespace's root will do. */
const AS_ROOT = process.getuid() === 0 ? '' : 'unshare --user --map-root-user';

test('from unlocking to a paid list, no process of the app goes beyond loopback', async (t) => {
  // It has no chain to share, so the app runs the validator too.
  const wallet = await Wallet.create();
  const [program, trace] = [join(wallet.home, 'traced'), join(wallet.home, 'trace')];
  const strace = `strace -f -qq --seccomp-bpf -s 16 -e trace=${CALLS} -e signal=none -o '${trace}'`;
  writeFileSync(program, `#!/bin/sh\nexec ${AS_ROOT} ${strace} '${binary('purser-desktop')}' "$@"\n`, {
    mode: 0o755,
  });

  const app = await open(t, wallet, { program });
  const page = app.wallet;
  const list = rows('loopback', 3);
  await page.click('Get practice funds');
  await page.see('1,000,000 NIM', 'main');
  await page.click('Pay a list');
  app.chooseFile(wallet.file('list.csv', csv(list)));
  await page.click('Choose a file');
  await page.click('Pay 3 rows');
  await app.approve();
  await page.see('3 of 3 paid');

  const { peerPort, rpcPort } = JSON.parse(readFileSync(join(wallet.dir, 'practice/running.json'), 'utf8'));
  await Object.assign(new Chain(), { url: `http://127.0.0.1:${rpcPort}` }).assertPaid(list);
  app.stop();

  const log = readFileSync(trace, 'utf8');
  for (const part of ['"__node"', '"__practice"', 'WebKitWebProcess', 'WebKitNetworkProcess'])
    assert.ok(log.includes(part), `${part} was not watched`);
  assert.doesNotMatch(log, /(connect|bind)\(\d+, 0x/, 'strace could not read an address');
  assert.match(log, new RegExp(`connect\\(.*htons\\(${peerPort}\\)`), 'the validator was not dialled');
  const calls = Array.from(log.matchAll(ADDRESS), ([, port, host]) => ({ host, port: Number(port) }));
  // A resolver on loopback would pass a question on, so port 53 counts as beyond it.
  const beyond = calls.filter(({ host, port }) => !['127.0.0.1', '::1'].includes(host) || port === 53);
  assert.deepEqual(beyond, []);
});
