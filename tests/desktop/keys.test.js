// Accounts, backups, passwords and the lock, in the real windows.

import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { pbkdf2Sync } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Chain } from '../support/chain.js';
import { csv, rows } from '../support/lists.js';
import { fixture, vectors } from '../support/paths.js';
import { PASSWORD, Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';
import { launch } from '../support/window.js';

const { account, legacyAccount, ambiguousWords } = vectors;
const NEW_PASSWORD = 'vexing trombone glacier';
const FILE_PASSWORD = 'quiet harbour lantern';

/** A bus of the test's own, on which nothing can be started. */
async function startBus(t, wallet) {
  const rules = '<allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/>';
  const config = `<busconfig><listen>unix:dir=${wallet.home}</listen><policy context="default">${rules}</policy></busconfig>`;
  const daemon = spawn('dbus-daemon', ['--config-file', wallet.file('bus.conf', config), '--print-address']);
  t.after(() => daemon.kill());
  const address = String(await once(daemon.stdout, 'data')).trim();
  return {
    env: { DBUS_SESSION_BUS_ADDRESS: address, DBUS_SYSTEM_BUS_ADDRESS: address },
    signal: (name) =>
      execFileSync('dbus-send', [`--bus=${address}`, '--type=signal', '/', name, 'boolean:true']),
  };
}

/** Runs in the wallet window: keeps every answer that Rust gives it. */
function record() {
  const fetch = window.fetch;
  window.received = [];
  window.fetch = async (...request) => {
    const response = await fetch(...request);
    window.received.push(await response.clone().text());
    return response;
  };
}

/** Runs in the guard window: makes the page, and not Rust, believe that the system's prompt is enrolled. */
function pretendBiometrics() {
  const fetch = window.fetch;
  const slots = [{ kind: 'biometrics', obstacle: null }];
  const ways = JSON.stringify({ slots, biometrics: { system: 'polkit', obstacle: null } });
  window.fetch = async (url, options) => {
    const response = await fetch(url, options);
    return url.endsWith('unlock_ways') ? new Response(ways, { headers: response.headers }) : response;
  };
}

/** An account's words, its 32 bytes and its seed, in the forms in which a program might spill them. */
function spillings(words, codes) {
  const [a, b] =
    codes?.map((code) => Buffer.from(code.replaceAll('!', '/').replaceAll(';', '+'), 'base64')) ?? [];
  const raw = [pbkdf2Sync(words, 'mnemonic', 2048, 64, 'sha512').subarray(0, 30)];
  if (a) raw.push(a.map((byte, at) => byte ^ b[at]).subarray(1, 31));
  const opening = words.split(' ').slice(0, 4);
  const encoded = raw.flatMap((bytes) => [
    bytes.toString('hex'),
    bytes.toString('base64'),
    bytes.join(','),
    bytes.join(', '),
  ]);
  return [
    ...raw,
    ...encoded,
    ...[' ', '","', '", "'].map((between) => opening.join(between)),
    ...(codes ?? []),
  ];
}

async function newPassword(guard, password, button) {
  await guard.fill('New password', password);
  await guard.fill('Repeat password', password);
  await guard.click(button, '[type=submit]');
}

test('keys in the window', async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = new Wallet(chain);
  const bus = await startBus(t, wallet);
  const app = await launch(t, wallet, { env: bus.env });
  const page = app.wallet;
  await page.run(record);
  const accounts = async () => (await page.call('key_accounts')).map(({ id }) => id);
  let createdWords;

  /** Clicks in the wallet window, and gives the guard window after its first step. */
  async function authenticated(button, password = PASSWORD) {
    await page.click(button);
    const guard = await app.guard();
    await guard.fill('Password', password);
    await guard.click('Continue');
    return guard;
  }

  await t.test('the first account comes from a Login File', async () => {
    await page.click('Import an account');
    const guard = await app.guard();
    await guard.click('Login File');
    app.chooseFile(wallet.passwordFile);
    await guard.click('Choose Login File');
    await guard.see('not a PNG or JPEG');
    app.chooseFile(fixture('vectors', 'login-file.png'));
    await guard.click('Choose Login File');
    await guard.fill('Password of the Login File', 'not this one');
    await guard.click('Continue');
    await guard.see("The Login File's password is wrong");
    await guard.axe();
    await guard.fill('Password of the Login File', account.loginFile.password);
    await guard.click('Continue');
    await guard.see(account.addresses[0]);
    await newPassword(guard, PASSWORD, 'Import account');
    await app.guardClosed(guard);
    await page.see(account.addresses[0]);
  });

  await t.test('further ones come from Backup Codes, and from words that fit two accounts', async () => {
    await page.go('settings?section=backup');
    await page.click('Import an account');
    let guard = await app.guard();
    await guard.click('Backup Codes');
    await guard.fill('Both Backup Codes', legacyAccount.backupCodes.join(' '));
    await guard.click('Continue');
    await guard.see(legacyAccount.address);
    await app.authenticate('Import account');

    await page.click('Import an account');
    guard = await app.guard();
    await guard.fill('Recovery words', ambiguousWords.words.replace('copper', 'coper'));
    await guard.click('Continue');
    await guard.see('Word 8, “coper”');
    await guard.fill('Recovery words', ambiguousWords.words);
    await guard.click('Continue');
    await guard.see(ambiguousWords.asBip39);
    await guard.see(ambiguousWords.asLegacy);
    await guard.click('Use the legacy account');
    await app.authenticate('Import account');
    assert.deepEqual(await accounts(), [
      account.addresses[0],
      legacyAccount.address,
      ambiguousWords.asLegacy,
    ]);
  });

  await t.test('a new account is nagged about until its words are checked', async () => {
    const intent = { to: 'createAccount' };
    await page.run(
      (intent) => void window.__TAURI_INTERNALS__.invoke('begin_keys', { intent }).catch(() => {}),
      intent,
    );
    const creating = await app.guard();
    await creating.fill('Password', PASSWORD);
    await creating.click('Continue');
    await creating.see('Write down your recovery words');
    createdWords = (await creating.text('ol')).match(/[a-z]+/g).join(' ');
    await creating.click('Cancel');
    await app.guardClosed(creating);

    await page.go('overview');
    await page.see('Back up your recovery words');
    await page.click('Back up now');
    const guard = await app.guard();
    await assert.rejects(guard.call('keys_words'), { code: 'denied' });
    await guard.fill('Password', PASSWORD);
    await guard.click('Continue');
    const words = createdWords.split(' ');
    await guard.see(`24 ${words[23]}`);
    await assert.rejects(guard.call('keys_change_password', { password: NEW_PASSWORD }), { code: 'denied' });
    await guard.click('I wrote them down');
    const [, ...asked] = await guard.see(/Word (\d+).*Word (\d+).*Word (\d+)/);
    for (const position of asked)
      await guard.fill(`Word ${position}`, position === asked[1] ? 'x' : words[position - 1]);
    await guard.click('Done');
    await guard.see(`That is not word ${asked[1]}`);
    await guard.fill(`Word ${asked[1]}`, words[asked[1] - 1]);
    await guard.click('Done');
    await app.guardClosed(guard);
    await page.gone('Back up your recovery words');
  });

  await t.test('a Login File and a backup are saved, and open elsewhere', async () => {
    await page.go('settings?section=backup');
    await page.see('Backed up');
    await page.axe();
    const backup = join(wallet.home, 'backup');
    app.chooseFile(wallet.home);
    let guard = await authenticated('Save Login File');
    await newPassword(guard, FILE_PASSWORD, 'Save Login File');
    await app.guardClosed(guard);
    app.chooseFile(backup);
    guard = await authenticated('Save backup');
    await app.guardClosed(guard);

    const other = new Wallet();
    assert.deepEqual((await other.ok(['backup', 'restore', backup])).accounts, await accounts());
    const offered = /^Nimiq-Login-File-\w.*-\d{4}-\d\d-\d\d-DO-NOT-SHARE\.png$/;
    const picture = join(
      wallet.home,
      readdirSync(wallet.home).find((name) => offered.test(name)),
    );
    const login = ['--login-file', picture, '--login-password-file', other.file('login', FILE_PASSWORD)];
    assert.equal((await other.ok(['backup', 'verify', ...login])).address, account.addresses[0]);
  });

  await t.test('it locks with the screen and on sleep, and a batch goes on meanwhile', async () => {
    bus.signal('org.gnome.ScreenSaver.ActiveChanged');
    await page.click('Unlock');
    await app.unlock();

    const list = rows('locked', 6);
    await chain.fund(account.addresses[0], 10);
    await page.click('Pay a list');
    app.chooseFile(wallet.file('list.csv', csv(list)));
    await page.click('Choose a file');
    await page.click('Options');
    await page.fill('Pace', '1');
    await page.click('Save');
    await page.click('Pay 6 rows');
    await app.approve();
    bus.signal('org.freedesktop.login1.Manager.PrepareForSleep');
    await page.see('Purser is locked');
    await until('the last row', () => chain.balance(list.at(-1).address));
    await chain.assertPaid(list);
    await page.click('Unlock');
    await app.unlock();
  });

  await t.test('the password is changed, forgotten, and replaced with the help of the words', async () => {
    await page.go('settings?section=security');
    await page.see('Linux only confirms that it is you');
    await page.axe();
    let guard = await authenticated('Change password');
    await guard.fill('New password', 'password1');
    await guard.see('Weak');
    await newPassword(guard, NEW_PASSWORD, 'Change password');
    await app.guardClosed(guard);

    await page.call('lock');
    await page.click('Unlock');
    guard = await app.guard();
    await guard.fill('Password', PASSWORD);
    await guard.click('Unlock');
    await guard.see('The password is wrong');
    await guard.click('Forgot your password?');
    await guard.run(pretendBiometrics);
    await guard.click('Back');
    await guard.click('Use system login');
    await guard.see('This way to unlock is not set up; use the password');
    await guard.click('Forgot your password?');
    await guard.click('Words, Login File');
    await guard.fill('Recovery words', account.words);
    await guard.click('Continue');
    await newPassword(guard, PASSWORD, 'Recover wallet');
    await app.guardClosed(guard);
    assert.deepEqual(await accounts(), [account.addresses[0]]);
  });

  await t.test('it locks when idle', async () => {
    for (const route of [
      'overview',
      'send',
      'receive',
      'history',
      'cashlinks',
      'settings?section=diagnostics',
    ]) {
      await page.go(route);
      await page.call('shell');
    }
    await page.call('set_lock_after', { seconds: 1 });
    await page.see('Purser is locked');
  });

  await t.test(
    'no secret is in the data folder, the logs or anything the wallet window received',
    async () => {
      await wallet.fails(3, ['import', '--words-file', wallet.file('words', `${account.words}x`)]);
      const received = await page.run(() => window.received.join('\n') + document.documentElement.outerHTML);
      assert.ok(
        received.includes('"lockAfterSeconds"') && received.includes(`"id":"${legacyAccount.address}"`),
      );
      app.stop();

      const files = readdirSync(wallet.dir, { recursive: true, withFileTypes: true }).filter((entry) =>
        entry.isFile(),
      );
      const places = new Map(
        files.map((file) => join(file.parentPath, file.name)).map((path) => [path, readFileSync(path)]),
      );
      assert.ok([...places].some(([path, bytes]) => path.includes('logs') && bytes.length > 0));
      places
        .set('the wallet window', Buffer.from(received))
        .set('standard error', Buffer.from(app.driver.log));
      const secrets = [
        ...[
          PASSWORD,
          NEW_PASSWORD,
          FILE_PASSWORD,
          account.loginFile.password,
          'gigglex',
          'beach coper',
          '"coper',
        ],
        ...[account, legacyAccount, ambiguousWords, { words: createdWords }].flatMap((one) =>
          spillings(one.words, one.backupCodes),
        ),
      ].flatMap((secret) =>
        typeof secret === 'string' ? [secret, Buffer.from(secret, 'utf16le')] : [secret],
      );
      for (const [place, bytes] of places) {
        for (const secret of secrets) assert.ok(!bytes.includes(secret), `${place} holds ${secret}`);
      }
    },
  );
});

test('a backup is restored from the welcome screen, and its security key is offered', async (t) => {
  const app = await launch(t, new Wallet());
  const page = app.wallet;
  await page.click('Restore a backup');
  let guard = await app.guard();
  app.chooseFile(fixture('keys', 'backup-1.purser-backup'));
  await guard.click('Choose file');
  await guard.click('Use security key');
  await guard.see('PIN of the security key');
  await guard.axe();
  await guard.click('Use password');
  await app.authenticate('Restore');
  await page.see('Overview', 'nav');

  await page.go('settings?section=security');
  await page.click('Remove Blue key');
  guard = await app.guard();
  await guard.see('Use security key');
  await app.authenticate('Remove');
  await until('the key to go', async () => (await page.call('unlocking')).slots.length === 1);
  await page.gone('Blue key');
});
