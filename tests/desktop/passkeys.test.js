// In the real windows: accounts from passkeys, erasing their wallet, and getting them back by the key alone.

import assert from 'node:assert/strict';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Chain } from '../support/chain.js';
import { Owner } from '../support/owner.js';
import { PATIENCE } from '../support/page.js';
import { PASSWORD, Wallet } from '../support/purser.js';
import { PIN, needsSoftKey, softKey } from '../support/softkey.js';
import { until } from '../support/wait.js';
import { launch } from '../support/window.js';

/** Checks a page with axe, and keeps a picture if `PURSER_PICTURES` names a folder. */
async function inspect(page, name) {
  if (process.env.PURSER_PICTURES) await page.screenshot(join(process.env.PURSER_PICTURES, `${name}.png`));
  await page.axe();
}

async function newPassword(guard, button) {
  await guard.fill('New password', PASSWORD);
  await guard.fill('Repeat password', PASSWORD);
  await guard.click(button, '[type=submit]');
}

/** Makes the passkey, and resolves with its words while they are being asked for. */
async function makePasskey(guard) {
  await guard.fill('PIN of the security key', PIN);
  await guard.click('Create passkey');
  await guard.see('These 24 words are your money');
  const words = (await guard.text('ol')).match(/[a-z]+/g);
  await guard.click('I wrote them down');
  await guard.see('Check your copy');
  return words;
}

async function typeBack(guard, words) {
  for (const [label, position] of (await guard.text()).matchAll(/Word (\d+)/g))
    await guard.fill(label, words[position - 1]);
  await guard.click('Continue');
  await guard.see(/The passkey is called “Purser account \w{6}”/);
  return new Owner(null, words.join(' ')).address;
}

test('passkeys and erasing in the window', needsSoftKey, async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const [env, wallet, made] = [await softKey(t), new Wallet(chain), []];
  const app = await launch(t, wallet, { env });
  const page = app.wallet;
  const ids = async (page) => (await page.call('key_accounts')).map(({ id, backedUp }) => [id, backedUp]);

  await t.test('the first account is made only together with its words', async () => {
    await page.see('Welcome aboard');
    await inspect(page, 'passkey-welcome');
    await page.click('Create with a passkey');
    const guard = await app.guard();
    await guard.see('The key and its PIN are then the money');
    await guard.fill('PIN of the security key', '0000');
    await guard.click('Create passkey');
    await guard.see('PIN is wrong');
    await inspect(guard, 'passkey-create');
    const words = await makePasskey(guard);
    await assert.rejects(guard.call('passkey_create_wallet', { answers: ['', '', ''], password: PASSWORD }), {
      code: 'words_unchecked',
    });
    made.push(await typeBack(guard, words));
    await inspect(guard, 'passkey-password');
    await newPassword(guard, 'Create wallet');
    await app.guardClosed(guard);
    await page.see('Overview', 'nav');
  });

  await t.test('the same key makes a second', async () => {
    await page.go('settings?section=backup');
    await page.see('Account from a passkey');
    await inspect(page, 'passkey-settings');
    await page.click('Create with a passkey');
    const guard = await app.guard();
    made.push(await typeBack(guard, await makePasskey(guard)));
    await inspect(guard, 'passkey-further');
    await app.authenticate('Add account');
    assert.deepEqual(
      await ids(page),
      made.map((id) => [id, true]),
    );
  });

  await t.test('erasing warns, needs the text and the password, and starts afresh', async () => {
    await chain.fund(made[0], 1234);
    const unchecked = (await wallet.ok(['init', '--add'])).address;
    await until('the balance', async () => (await page.call('balances'))[0].luna > 0, PATIENCE);
    await wallet.ok(['contact', 'add', 'Old friend', unchecked]);
    writeFileSync(join(wallet.dir, 'mine.txt'), 'not Purser’s');
    await page.go('settings?section=security');
    await page.click('Erase wallet');
    const guard = await app.guard();
    await guard.see('Practice network: the wallet last held 1,234 NIM.');
    await guard.see('You never checked the words of 1 account');
    await guard.see(unchecked.slice(0, 9));
    const typed = `ERASE ${made[0].slice(0, 9)}`;
    await assert.rejects(guard.call('erase_wallet', { typed: 'yes', credential: { password: PASSWORD } }), {
      code: 'erase_unconfirmed',
    });
    await guard.fill(`Type “${typed}”`, typed);
    await guard.fill('Password', 'not the password');
    await guard.click('Erase wallet');
    await guard.see('The password is wrong');
    await inspect(guard, 'erase');

    const before = await page.xWindow();
    const processOf = (window) => app.display.run('xdotool', 'getwindowpid', window);
    const old = await processOf(before);
    await guard.fill('Password', PASSWORD);
    // The app ends under the click, which may then get no answer.
    await guard.run(() => void setTimeout(() => document.querySelector('form').requestSubmit(), 200));
    await until(
      'the window of a new process',
      async () =>
        (await processOf(
          await app.display.run('xdotool', 'search', '--onlyvisible', '--name', '^Purser$'),
        )) !== old,
      PATIENCE,
    );
    const left = readdirSync(wallet.dir);
    assert.deepEqual(
      left.filter((name) => /^(vault|practice-|purser-erasing)/.test(name)),
      [],
    );
    assert.ok(left.includes('mine.txt'));
    assert.deepEqual((await wallet.ok(['contact', 'list'])).contacts, []);

    // A window that WebDriver does not drive keeps data of its own, which must be known too.
    await until('the web view’s data', () => readdirSync(join(wallet.dir, 'webview')).length, PATIENCE);
    app.stop();
    const { address } = await wallet.ok(['init']);
    const erase = ['erase', '--confirm', `ERASE ${address.slice(0, 9)}`];
    const { kept } = await until('the window to let go', () => wallet.ok(erase), PATIENCE);
    assert.deepEqual(kept, ['mine.txt'], readdirSync(wallet.dir, { recursive: true }).join(' '));
  });

  await t.test(
    'a start finishes an erasure and says so, and the key alone brings each account back',
    async () => {
      const elsewhere = await Wallet.create(chain);
      const kill = ['-P', join(elsewhere.dir, 'vault.made'), '-e', 'inject=?unlink,unlinkat:signal=KILL'];
      const wrap = ['strace', '-o', '/dev/null', ...kill];
      await elsewhere.run(['erase', '--confirm', `ERASE ${elsewhere.address.slice(0, 9)}`], { wrap });
      assert.ok(existsSync(join(elsewhere.dir, 'purser-erasing.json')));
      const app = await launch(t, elsewhere, { env });
      await app.wallet.see('The wallet was erased from this computer');
      await inspect(app.wallet, 'erased');

      const choose = async (address) => {
        const guard = await app.guard();
        await guard.click('Passkey');
        await guard.fill('PIN of the security key', PIN);
        await inspect(guard, 'passkey-import');
        await guard.click('Continue');
        await guard.see('This key has 2 accounts');
        await inspect(guard, 'passkey-choose');
        await guard.click(`Use this account: ${address}`);
        return guard;
      };
      await app.wallet.click('Import an account');
      const guard = await choose(made[0]);
      await newPassword(guard, 'Import account');
      await app.guardClosed(guard);
      await app.wallet.see('1,234', 'main');
      await app.wallet.see('Back up your recovery words');

      await app.wallet.go('settings?section=backup');
      await app.wallet.click('Import an account');
      await (await choose(made[1])).see('Confirm that it is you');
      await app.authenticate('Import account');
      assert.deepEqual(
        await ids(app.wallet),
        made.map((id) => [id, false]),
      );
    },
  );
});
