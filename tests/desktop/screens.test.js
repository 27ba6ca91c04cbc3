// Send by keyboard, fees, hidden balances, Rust's words in German, and then every screen that the window lists.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Chain } from '../support/chain.js';
import { address, csv, lookAlike, rows } from '../support/lists.js';
import { PATIENCE } from '../support/page.js';
import { Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';
import { open } from '../support/window.js';

const NIM = 100_000;
const NOW = ['--yes', '--wait', 'included'];
const [ADA, ADAM] = ['ada', 'adam'].map((name) => address(`screens/${name}`));

/** Runs in the page: the routes of the sidebar's links, and of those on the screen that lead to a part of it. */
const linked = () =>
  [...document.querySelectorAll('.sidebar a, main nav a')].map(({ hash }) => hash.slice(2));

/** Runs in the page: what is wrong with the layout or the words. */
function flaws() {
  const main = document.querySelector('main');
  return {
    scrollsSideways: main.scrollWidth > main.clientWidth,
    unfilled: main.innerText.match(/\{\w+\}|\bundefined\b|\bNaN\b/g),
    maxWidth: getComputedStyle(main.querySelector('.page')).maxWidth,
  };
}

test('the screens of a wallet in use', async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = await Wallet.create(chain, { nim: 9000 });
  const [{ address: validator }] = (await wallet.ok(['stake', 'validators'])).validators;
  await wallet.ok(['contact', 'add', 'Ada', ADA]);
  await wallet.ok(['contact', 'add', 'Adam', ADAM]);
  await wallet.ok(['pay', wallet.file('wages.csv', csv(rows('screens', 3))), '--fee', 138, ...NOW]);
  await wallet.ok(['stake', 'start', 5000, '--validator', validator, '--yes']);
  const app = await open(t, wallet);
  const page = app.wallet;
  const form = () =>
    page.run(() => [...document.querySelectorAll('main form input')].map(({ value }) => value));
  const shows = (values) =>
    until('the form', async () => (assert.deepEqual(await form(), values), true), PATIENCE);

  await t.test('Send is filled by keyboard alone, and outlasts a look at another screen', async () => {
    await app.shortcut('ctrl+2');
    await page.see('Adam', 'main');
    await page.press('a', 'd', 'ArrowDown', 'ArrowDown', 'Enter');
    await shows([ADAM, '', '', '']);
    await page.press('5', 'Tab', '1', '3', '8', 'Tab', 'H', 'i');
    await shows([ADAM, '5', '138', 'Hi']);
    await app.shortcut('ctrl+6');
    await page.see(/wages\.csv.*Fees 0\.00414 NIM/);
    await app.shortcut('ctrl+2');
    await shows([ADAM, '5', '138', 'Hi']);
  });

  await t.test('an absurd fee is warned of in the guard, and shows in the history', async () => {
    await page.see('Adam', 'main p');
    await app.shortcut('ctrl+Return');
    await (await app.guard()).see('A fee of 138 NIM is very high');
    await app.approve();
    await page.see(/In a block|Final/, 'main');
    assert.equal(await chain.balance(ADAM), 5 * NIM);
    await page.click('History', 'nav a');
    await page.see(/Adam.*−5 NIM Fee 138 NIM/);
  });

  await t.test(
    'a form that was paid or cleared is gone, and a link takes nothing from a kept one',
    async () => {
      await page.click('Send', 'nav a');
      await shows(['', '', '', '']);
      await page.fill('Fee', '1');
      await page.go(`send?to=${ADA}`);
      await shows([ADA, '', '', '']);
      await page.click('Clear');
      await shows(['', '', '', '']);
    },
  );

  await t.test('hidden balances show on no screen', async () => {
    await page.click('Overview', 'nav a');
    await page.see(/3,856\.\d+ NIM.*Active 5,000 NIM/, 'main');
    await page.click('Hide balances');
    for (const route of ['overview', 'send', 'accounts', 'staking']) {
      await page.go(route);
      await page.see('•••• NIM', 'main');
      assert.doesNotMatch(await page.text(), /3,856|Active 5,000/, route);
    }
    await app.shortcut('ctrl+shift+h');
    await page.see('3,856', '.sidebar');
  });

  await t.test('unstaking asks for what the user asked for', async () => {
    await page.click('Unstake');
    await page.fill('Amount', '1000');
    await page.click('Review');
    await (await app.guard()).see('Unstake 1,000 NIM, and keep 4,000 NIM staked');
    await app.approve();
    await page.see('Inactive 1,000 NIM');
    await page.click('Manual');
    await page.see('Staking and Cashlinks', 'article h1');
    await page.click('Close');
  });

  await t.test('in German, staking rows, warnings and errors have their values and no English', async () => {
    await app.language('de');
    for (const route of ['history', 'batches']) {
      await page.go(route);
      await page.see(/1\.000 NIM Stake auflösen.*5\.000 NIM staken/, 'main');
    }
    await page.go('batches?id=2');
    await page.see('5.000 NIM staken', '[role=table], [role=grid]');
    await page.go('pay');
    app.chooseFile(wallet.file('short.csv', `address,amount\n${ADA},1000\n${ADAM},250.5\nTotal,2000\n`));
    await page.click('Datei wählen');
    await page.see('Als Summe steht 2.000 NIM da, die Zeilen ergeben aber 1.250,5 NIM.');
    await page.go('send');
    await page.fill('An', lookAlike(ADA));
    await page.see(`sieht der von Ada nur ähnlich: ${ADA}.`);
    await page.fill('An', `${ADA}77`);
    await page.see('Eine Nimiq-Adresse hat 36 Zeichen, diese hat 38.');
    await page.go('batches?id=4321');
    await page.see('In diesem Netz gibt es keinen Auftrag 4321.');
    assert.doesNotMatch(await page.text(), /There is|Englisch/);

    // A cause that only Rust can word is folded away.
    await page.go('tools?tool=verify');
    await page.fill('Signierte Nachricht', '[');
    await page.click('Nachricht prüfen');
    await page.see('Das ist keine signierte Nachricht. Details auf Englisch');
    assert.doesNotMatch(await page.text(), /This is not/);
    await page.click('Details auf Englisch');
    await page.see('This is not a signed message');
  });

  await t.test('every screen passes axe in both themes, and fits 900x600 in German', async () => {
    await app.resize(900, 600);
    const routes = new Set(await page.run(linked));
    for (const tool of ['verify', 'cold', 'broadcast']) routes.add(`tools?tool=${tool}`);
    routes.add('batches?id=1');
    const widths = new Set();
    for (const route of routes) {
      await page.go(route);
      await page.see(/\S/, 'main h1');
      await page.gone('Lädt', 'main');
      for (const found of await page.run(linked)) routes.add(found);
      const { maxWidth, ...found } = await page.run(flaws);
      assert.deepEqual({ route, ...found }, { route, scrollsSideways: false, unfilled: null });
      widths.add(maxWidth);
      for (const theme of ['light', 'dark']) {
        await app.theme(theme);
        await page.axe();
      }
    }
    assert.ok(routes.has('cashlinks') && routes.has('settings?section=diagnostics'));
    assert.equal(widths.size, 1);
  });
});
