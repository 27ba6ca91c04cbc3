// The app among other programs: the lock, menu shortcuts, a second launch, and what it remembers.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Chain } from '../support/chain.js';
import { address } from '../support/lists.js';
import { binary } from '../support/paths.js';
import { PASSWORD, Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';
import { launch } from '../support/window.js';

/** Runs in the page: how its body is displayed under the rules for printing. */
function bodyInPrint() {
  const rules = Array.from(document.styleSheets).flatMap((sheet) => Array.from(sheet.cssRules));
  const forPrint = rules.filter((rule) => rule.media?.mediaText === 'print');
  for (const rule of forPrint) rule.media.mediaText = 'all';
  const { display } = getComputedStyle(document.body);
  for (const rule of forPrint) rule.media.mediaText = 'print';
  return display;
}

/** Runs in the page: a key that reaches the page and not the menu, as on Windows. */
function pressOnWindows(key) {
  Object.defineProperty(navigator, 'userAgent', { value: 'Windows NT 10.0', configurable: true });
  document.body.dispatchEvent(new KeyboardEvent('keydown', { bubbles: true, ctrlKey: true, ...key }));
  delete navigator.userAgent;
}

test('the window on a desktop', async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = await Wallet.create(chain, { nim: '1234.5' });
  const app = await launch(t, wallet);
  const page = app.wallet;
  const route = () => page.run(() => decodeURIComponent(location.hash));

  await t.test('it starts locked, and a wrong password keeps it so', async () => {
    const guard = await app.guard();
    await guard.fill('Password', `${PASSWORD}!`);
    await guard.click('Unlock');
    await guard.see('The password is wrong');
    await guard.axe();
    assert.equal(await guard.run(bodyInPrint), 'none', 'a guard window prints as an empty page');
    await guard.click('Cancel');
    await app.guardClosed(guard);
    await page.gone('Continue in the guard window');
    await page.see('Purser is locked');
    await page.axe();
  });

  await t.test('a second launch hands its link to the first, where it waits for the unlock', async () => {
    const link = `nimiq:${address('shop').replaceAll(' ', '')}?amount=2`;
    await app.display.run(binary('purser-desktop'), '--network', 'practice', '--data-dir', wallet.dir, link);
    assert.equal(await route(), '');
    await page.click('Unlock');
    await app.unlock();
    await until('the Send screen', async () => (await route()) === `#/send?link=${link}`);
  });

  await t.test('menu shortcuts change the screen', async () => {
    await app.shortcut('ctrl+5');
    await page.see('No batches yet');
    await page.axe();
    await app.shortcut('ctrl+1');
    await page.see('1,234.5 NIM', 'main');
  });

  await t.test('on Windows the page passes them on, whatever the keyboard', async () => {
    const french = { key: '(', code: 'Digit5' };
    const russian = { key: 'Р', code: 'KeyH', shiftKey: true };
    const polishAltGr = { key: 'ł', code: 'KeyL', altKey: true };
    await page.run(pressOnWindows, polishAltGr);
    await page.run(pressOnWindows, french);
    await page.see('No batches yet');
    await page.run(pressOnWindows, { key: '1', code: 'Digit1' });
    await page.see('1,234.5 NIM', 'main');
    await page.run(pressOnWindows, russian);
    await page.see('•••• NIM', 'main');
    await page.run(pressOnWindows, { key: 'H', code: 'KeyJ', shiftKey: true });
    await page.gone('•••• NIM', 'main');
  });

  await t.test('the height is live, and a lost network is said so', async (t) => {
    const [first] = await page.see(/Block [\d,]+/, 'footer');
    await page.gone(first, 'footer');
    chain.signal('SIGSTOP');
    t.after(() => chain.signal('SIGCONT'));
    await page.see('Purser cannot reach the network');
    await page.see(/Last seen .* 1,234\.5 NIM/, 'main');
    await app.theme('dark');
    await page.axe();
  });

  await t.test('the lock shortcut hides the wallet and refuses its data', async () => {
    await app.shortcut('ctrl+l');
    await page.see('Purser is locked');
    assert.doesNotMatch(await page.text(), /1,234/);
    await assert.rejects(page.call('balances'), { code: 'locked' });
  });

  await t.test('its size and theme outlast quitting', async (t) => {
    await app.resize(960, 640);
    const size = () => [innerWidth, innerHeight, document.documentElement.dataset.theme];
    const before = await page.run(size);
    await app.shortcut('ctrl+q');
    await app.ended();
    const again = await launch(t, wallet);
    await until(
      'the same size and theme',
      async () => (assert.deepEqual(await again.wallet.run(size), before), true),
    );
  });
});
