// What the window offers before there is a wallet: the language, the manual and a rehearsal.

import assert from 'node:assert/strict';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { PATIENCE } from '../support/page.js';
import { root, vectors } from '../support/paths.js';
import { PASSWORD, Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';
import { launch } from '../support/window.js';

test('before there is a wallet', async (t) => {
  const wallet = new Wallet();
  const app = await launch(t, wallet);
  const page = app.wallet;
  await page.see('Welcome aboard');

  await t.test(
    'F1 opens the manual, which has every page of the docs with its links and pictures',
    async () => {
      await app.shortcut('F1');
      await page.see('Pay your first list', 'dialog article');
      const loaded = () =>
        [...document.querySelectorAll('article img')].map((image) => image.naturalWidth > 0);
      await until('the pictures', async () => (await page.run(loaded)).every(Boolean), PATIENCE);
      assert.ok((await page.run(loaded)).length > 0);
      await page.axe();

      const titles = readdirSync(join(root, 'docs'))
        .filter((name) => name.endsWith('.md'))
        .map((name) => /^# (.*)/.exec(readFileSync(join(root, 'docs', name), 'utf8'))[1]);
      for (const title of titles) {
        await page.click(title, 'nav button');
        await page.see(title, 'article h1');
      }
      await page.click('Using the wallet', 'nav button');
      await page.click('the first lesson', 'article a');
      await page.see('Pay your first list', 'article h1');
      await page.axe();
      await page.click('Close');
      await page.gone('Pay your first list');
    },
  );

  await t.test('Tab goes from a new password to its repetition, whose spaces reveal nothing', async () => {
    await page.click('Import an account');
    const guard = await app.guard();
    await guard.fill('Recovery words', vectors.legacyAccount.words);
    await guard.click('Continue');
    await guard.fill('New password', PASSWORD);
    await guard.press('Tab', ...PASSWORD);
    const fields = () => [...document.querySelectorAll('form input')].map(({ type, value }) => [type, value]);
    const hidden = ['password', PASSWORD];
    assert.deepEqual(await guard.run(fields), [hidden, hidden]);

    await app.display.run('xdotool', 'windowactivate', '--sync', await guard.xWindow(), 'key', 'ctrl+h');
    await until('the password to show', async () => (await guard.run(fields))[1][0] === 'text', PATIENCE);
    assert.deepEqual(await guard.run(fields), [hidden, ['text', PASSWORD]]);
    await page.click('Cancel');
    await app.guardClosed(guard);
  });

  await t.test('the language is chosen, and a rehearsal opens in it with a folder of its own', async () => {
    await page.select('Language', 'Deutsch');
    await page.see('Willkommen');
    // The practice network is a rehearsal already, so its welcome screen has no button for this.
    await page.call('begin_rehearsal');
    const windows = () => app.display.run('xdotool', 'search', '--onlyvisible', '--name', '^Purser$');
    await until('a second window', async () => (await windows()).split('\n').length === 2, PATIENCE);
    const { language, network } = JSON.parse(
      readFileSync(join(wallet.dir, 'rehearsal', 'window.json'), 'utf8'),
    );
    assert.deepEqual([language, network], ['de', 'practice']);
    assert.ok(existsSync(join(wallet.dir, 'rehearsal', 'window.lock')));
    assert.equal((await page.call('shell')).phase, 'welcome');
  });
});
