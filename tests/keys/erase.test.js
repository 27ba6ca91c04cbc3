// Erasing a wallet on the command line.

import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { test } from 'node:test';
import { privateBus } from '../support/bus.js';
import { csv, rows } from '../support/lists.js';
import { fixture, scratch, vectors } from '../support/paths.js';
import { Wallet, run } from '../support/purser.js';
import { onTerminal } from '../support/terminal.js';
import { until } from '../support/wait.js';

const { account, legacyAccount } = vectors;
const phrase = (address) => `ERASE ${address.slice(0, 9)}`;
const files = (dir) =>
  readdirSync(dir, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(dir, join(entry.parentPath, entry.name)))
    .sort();

/** The user's own files, under names and in places that look like Purser's. */
const THEIRS = [
  'drafts/letter.txt',
  'inbox/1.note',
  'logs/purser.notes.log',
  'main.sqlite.bak',
  'practice-piano.sqlite',
  'practice/node-modules/index.js',
  'practice/scales.txt',
  'recovering-photos/cat.jpg',
  'rehearsal/vault/vault.json',
  'vault.old-1/will.pdf',
  'vault/keys-house.txt',
  'webview/storage/mine',
  'window.json',
];

function plant(dir, names) {
  for (const name of names) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), name);
  }
}

test('a wallet that was used', async (t) => {
  const wallet = await Wallet.create();
  const erase = ['erase', '--confirm', phrase(wallet.address)];
  const list = wallet.file('list.csv', csv(rows('erase', 500)));
  const lock = join(wallet.dir, 'practice', 'chain.lock');
  const chainEnded = () => until('the chain to end', () => execFileSync('flock', ['-n', lock, 'echo']));
  const isWhole = async () => assert.equal((await wallet.ok(['export', 'words'])).words, wallet.words);

  await t.test('is not erased while another process pays from it', async () => {
    await wallet.ok(['practice', 'fund', 100]);
    await wallet.ok(['cashlink', 'create', 1, '--yes']);
    await wallet.ok(['balance']);
    const paying = wallet.start(['pay', list, '--yes', '--rate', 1]);
    t.after(() => paying.kill());
    await until('the second batch', async () => (await wallet.batches()).length === 2);
    assert.equal((await wallet.fails(1, erase)).code, 'folder_busy');
    await paying.kill();
    await chainEnded();
    await isWhole();
  });

  await t.test('nor while another wallet runs its practice chain', async () => {
    const borrower = new Wallet({ dir: wallet.dir }).start(['practice', 'start']);
    t.after(() => borrower.kill());
    await until('the chain', () => borrower.seen.stdout.includes('\n'));
    assert.equal((await wallet.fails(1, erase)).code, 'folder_busy');
    await borrower.kill();
    await chainEnded();
  });

  await t.test('warns of funds, batches and words, whichever network is named', async () => {
    const { stdout, stderr } = await run(['--data-dir', wallet.dir, 'erase', '--dry-run']);
    assert.ok(stdout.includes(`never checked a backup of ${wallet.address}`), stdout + stderr);
    assert.match(stdout, /On practice, the wallet last held [\d.]+ NIM/);
    assert.match(stdout, /On practice, it has 1 unclaimed Cashlink\./);
    assert.match(stdout, /On practice, unfinished batches: 1\./);
    const { networks, confirmation } = await wallet.ok(['erase', '--dry-run']);
    assert.equal(confirmation, phrase(wallet.address));
    assert.ok(networks[0].luna > 9_000_000 && networks[0].luna <= 10_000_000);
  });

  await t.test('needs both the text and the password', async () => {
    for (const flags of [[], ['--confirm', 'yes'], ['--confirm', phrase(account.addresses[0])]])
      assert.equal((await wallet.fails(3, ['erase', ...flags])).code, 'erase_unconfirmed');
    const password = wallet.file('wrong', 'not the password');
    assert.equal((await wallet.fails(3, erase, { password })).code, 'wrong_password');
    await isWhole();
  });

  await t.test("goes whole, and the user's files stay", async () => {
    await wallet.ok(['import', '--recover', '--words-file', wallet.file('words', wallet.words)]);
    await wallet.ok(['backup', 'create', join(wallet.dir, 'wallet.purser-backup')]);
    plant(wallet.dir, THEIRS);
    execFileSync('sqlite3', [join(wallet.dir, 'test.sqlite'), 'CREATE TABLE recipes (name)']);
    const outside = scratch();
    plant(outside, ['precious']);
    const node = readdirSync(join(wallet.dir, 'practice')).find((name) => /^node-[0-9a-f]+$/.test(name));
    symlinkSync(outside, join(wallet.dir, 'practice', node, 'link'));

    const terminal = onTerminal(t, wallet, ['erase']);
    await terminal.see(/also erases 1 set-aside vault/);
    await terminal.see(/to go on: /);
    terminal.type(phrase(wallet.address).toLowerCase());
    const { code, json } = await terminal.ended();
    assert.equal(code, 0, JSON.stringify(json));
    const left = [...THEIRS, 'test.sqlite', 'wallet.purser-backup'].sort();
    assert.deepEqual(files(wallet.dir), left);
    assert.deepEqual(json.kept, [...new Set(left.map((name) => name.split('/')[0]))].sort());
    for (const name of THEIRS) assert.equal(readFileSync(join(wallet.dir, name), 'utf8'), name);
    assert.deepEqual(files(outside), ['precious']);
    assert.equal((await wallet.fails(1, erase)).code, 'no_wallet');
    assert.deepEqual(files(wallet.dir), left);
  });

  await t.test('and a restored one goes with the ledger that it never opened', async () => {
    const restored = new Wallet();
    await restored.ok(['backup', 'restore', join(wallet.dir, 'wallet.purser-backup')]);
    assert.equal((await restored.ok(['erase', '--dry-run'])).networks[0].unfinishedBatches, 1);
    assert.deepEqual((await restored.ok(erase)).kept, []);
    assert.deepEqual(readdirSync(restored.dir), []);
  });
});

test('so do the copies that an upgrade and a repair have kept', async () => {
  const wallet = new Wallet();
  cpSync(fixture('formats', '1', 'data'), wallet.dir, { recursive: true });
  plant(wallet.dir, ['main.sqlite', 'main.sqlite.opening', 'main.light.json', 'practice/chain.lock']);
  const { confirmation } = await wallet.ok(['erase', '--dry-run']);
  for (const copy of [/\.format-\d+$/, /\.damaged-1$/])
    assert.ok(files(wallet.dir).some((name) => copy.test(name)));
  await wallet.ok(['erase', '--confirm', confirmation]);
  assert.deepEqual(files(wallet.dir), []);
});

test("an own node's password leaves the keyring, or the result says that it did not", async (t) => {
  const env = await privateBus(t);
  const options = { env: { ...process.env, ...env }, stdio: ['pipe', 'ignore', 'ignore'] };
  const keyring = spawn(
    'gnome-keyring-daemon',
    ['--foreground', '--unlock', '--components=secrets'],
    options,
  );
  t.after(() => keyring.kill('SIGKILL'));
  keyring.stdin.end('the login password');
  const entries = () => {
    const call = ['/org/freedesktop/secrets', 'org.freedesktop.Secret.Service.SearchItems'];
    const bus = [`--bus=${env.DBUS_SESSION_BUS_ADDRESS}`, '--print-reply', '--dest=org.freedesktop.secrets'];
    const found = execFileSync('dbus-send', [...bus, ...call, 'dict:string:string:service,Purser own node']);
    return String(found).match(/object path/g)?.length ?? 0;
  };
  const [one, other] = await Promise.all([Wallet.create(), Wallet.create()]);
  for (const wallet of [one, other]) {
    const login = ['--user', 'me', '--node-password-file', wallet.file('node', 'rpc-hunter2')];
    await until('the keyring', () =>
      wallet.ok(['settings', 'node', 'http://127.0.0.1:1', ...login], { env }),
    );
  }
  assert.equal(entries(), 2);
  const erase = (wallet, env) => wallet.ok(['erase', '--confirm', phrase(wallet.address)], { env });
  assert.deepEqual([(await erase(one, env)).keyringEntriesLeft, entries()], [0, 1]);
  assert.deepEqual([(await erase(other, await privateBus(t))).keyringEntriesLeft, entries()], [1, 1]);
});

test('after a kill at any removal the wallet is whole, or the next start finishes', async () => {
  const model = await Wallet.create(undefined, { words: account.words });
  await model.ok(['account', 'list']);
  const killedAt = async (step) => {
    const wallet = new Wallet();
    cpSync(model.dir, wallet.dir, { recursive: true });
    const calls = '?unlink,unlinkat';
    const wrap = [
      'strace',
      '-o',
      '/dev/null',
      '-e',
      `trace=${calls}`,
      '-e',
      `inject=${calls}:signal=KILL:when=${step}`,
    ];
    const { code } = await wallet.run(['erase', '--confirm', phrase(model.address)], { wrap });
    return code === 0 ? undefined : wallet;
  };
  const outcomes = { whole: 0, finished: 0 };
  let decided;
  for (let step = 1, wallet; (wallet = await killedAt(step)); step++) {
    assert.ok(step < 100, 'the command fails by itself');
    if (existsSync(join(wallet.dir, 'vault', 'vault.json'))) {
      assert.equal((await wallet.ok(['export', 'words'])).words, account.words);
      assert.ok(!existsSync(join(wallet.dir, 'purser-erasing.json')));
      outcomes.whole++;
    } else {
      if (!decided) cpSync(wallet.dir, (decided = new Wallet()).dir, { recursive: true });
      await wallet.ok(['erase']);
      assert.deepEqual(readdirSync(wallet.dir), [], `killed at removal ${step}`);
      outcomes.finished++;
    }
  }
  assert.ok(outcomes.whole > 0 && outcomes.finished > 10, JSON.stringify(outcomes));

  // Any command finishes it, and so a new wallet never falls to the old plan.
  const overtaken = new Wallet();
  cpSync(decided.dir, overtaken.dir, { recursive: true });
  await decided.ok(['import', '--words-file', decided.file('words', legacyAccount.words)]);
  assert.equal((await decided.ok(['account', 'list'])).accounts.length, 1);
  // Nor does one that an earlier release, which knows no plan, has put there.
  cpSync(join(decided.dir, 'vault'), join(overtaken.dir, 'vault'), { recursive: true });
  assert.equal((await overtaken.ok(['export', 'words'])).words, legacyAccount.words);
});
