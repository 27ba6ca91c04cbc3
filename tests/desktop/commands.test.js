// Which window may call what: every registered command, tried from the real windows.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { binary, root } from '../support/paths.js';
import { PASSWORD, Wallet } from '../support/purser.js';
import { launch } from '../support/window.js';

const bindings = execFileSync(binary('purser-desktop'), ['--bindings'], { encoding: 'utf8' });
const commands = Array.from(
  bindings.matchAll(/^ {2}(\w+): \{ audience: '(\w+)'; (args: .*?) \};$/gms),
  ([, name, audience, signature]) => ({ name, audience, signature }),
);
const of = (audience) => commands.filter((command) => command.audience === audience).map(({ name }) => name);

const TAURI_COMMANDS = [
  'event|emit',
  'event|listen',
  'window|close',
  'window|set_title',
  'window|get_all_windows',
  'webview|create_webview_window',
  'webview|internal_toggle_devtools',
  'path|resolve_directory',
  'image|from_path',
  'menu|new',
  'app|version',
  'dialog|open',
  'dialog|save',
  'dialog|message',
  'notification|notify',
].map((name) => `plugin:${name}`);

const outcome = (page, name, args) =>
  page.call(name, args).then(
    () => 'ran',
    (error) => error.code,
  );

async function assertAll(page, names, code) {
  for (const name of names) assert.equal(await outcome(page, name), code, name);
}

test("the UI's declarations are those of the binary", () => {
  const committed = readFileSync(join(root, 'ui/src/lib/bindings.ts'), 'utf8');
  assert.ok(committed === bindings, 'ui/src/lib/bindings.ts is stale: run scripts/bindings');
});

test('only guard commands carry a credential or a secret, however deeply', () => {
  const bare = (text) => text.replace(/\/\*\*.*?\*\//gs, '').replace(/"[^"]*"/g, '');
  const types = Array.from(bare(bindings).matchAll(/^export type (\w+)(.*?);$/gms));
  const secret = new Set(['Credential', 'Hidden']);
  const carries = (text) => text.match(/\w+/g)?.some((word) => secret.has(word));
  for (let known = 0; known < secret.size;) {
    known = secret.size;
    for (const [, name, body] of types) if (carries(body)) secret.add(name);
  }
  assert.ok(secret.has('FreshWords'));
  const leaks = commands.filter(
    ({ audience, signature }) => audience !== 'guard' && carries(bare(signature)),
  );
  assert.deepEqual(leaks, []);
});

test('each window may call its own commands and no others', async (t) => {
  assert.equal(commands.length, bindings.match(/audience: '/g).length);
  assert.ok(
    of('guard').includes('approve') && of('wallet').includes('balances') && of('shared').includes('shell'),
  );
  const app = await launch(t, await Wallet.create());
  const guard = await app.guard();

  await t.test('the wallet window is denied every guard command, even with the password', async () => {
    await assertAll(app.wallet, of('guard'), 'notGranted');
    assert.equal(await outcome(app.wallet, 'unlock', { credential: { password: PASSWORD } }), 'notGranted');
    assert.equal((await app.wallet.call('shell')).phase, 'locked');
  });

  await t.test("the guard window is denied all of the wallet window's", () =>
    assertAll(guard, of('wallet'), 'notGranted'),
  );

  await t.test("both are denied Tauri's own", async () => {
    for (const page of [app.wallet, guard]) await assertAll(page, TAURI_COMMANDS, 'notGranted');
  });

  await t.test("while locked, the wallet window's commands are granted but refused", () =>
    assertAll(app.wallet, of('wallet'), 'locked'),
  );

  await t.test('the guard window reaches its commands, but not those of another task', async () => {
    for (const name of of('guard'))
      assert.ok(!['notGranted', 'denied'].includes(await outcome(guard, name)), name);
    assert.equal(await outcome(guard, 'approve', { credential: { password: PASSWORD } }), 'other_task');
    assert.equal(await outcome(guard, 'fresh_words'), 'other_task');
  });

  await t.test('the guard holds one task at a time, and a wallet is not made twice', async () => {
    assert.equal(await outcome(app.wallet, 'request_unlock'), 'guard_busy');
    assert.equal(await outcome(app.wallet, 'begin_create'), 'wallet_exists');
  });

  await t.test('unlocking opens the data commands, and no guard command', async () => {
    await app.unlock();
    assert.equal((await app.wallet.call('balances')).length, 1);
    assert.equal(await outcome(app.wallet, 'batch_rows', { id: 'one' }), 'bad_argument');
    await assertAll(app.wallet, of('guard'), 'notGranted');
  });
});
