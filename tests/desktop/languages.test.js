// The translations: that each is complete, and that the real window follows the system and the setting.

import assert from 'node:assert/strict';
import { cpSync, readFileSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import test from 'node:test';
import { Chain } from '../support/chain.js';
import { root, scratch } from '../support/paths.js';
import { PASSWORD, Wallet } from '../support/purser.js';
import { launch } from '../support/window.js';

const LANGUAGES = ['de', 'es'];
const folders = readdirSync(join(root, 'ui', 'src'), { recursive: true })
  .filter((path) => basename(path) === 'messages' && path !== join('features', 'messages'))
  .map((path) => join('ui', 'src', path));
const read = (folder, language) => JSON.parse(readFileSync(join(root, folder, `${language}.json`), 'utf8'));

/** The holes of a message, for each plural form if it has forms. */
function shape(message) {
  if (typeof message === 'string')
    return message.trim() ? (message.match(/\{\w*\}?/g) ?? []).sort() : 'empty';
  return Object.fromEntries(Object.entries(message).map(([form, text]) => [form, shape(text)]));
}

test('every catalogue is in every language, with the same keys, holes and plural forms', () => {
  assert.ok(folders.includes(join('ui', 'src', 'lib', 'messages')));
  for (const folder of folders) {
    const files = ['en', ...LANGUAGES].map((language) => `${language}.json`);
    assert.deepEqual(readdirSync(join(root, folder)).sort(), files.sort(), `The languages of ${folder}`);
    const english = read(folder, 'en');
    for (const language of LANGUAGES) {
      const translated = read(folder, language);
      const file = `${folder}/${language}.json`;
      const onlyIn = (one, other) => Object.keys(one).filter((key) => !(key in other));
      assert.deepEqual(
        { file, missing: onlyIn(english, translated), surplus: onlyIn(translated, english) },
        { file, missing: [], surplus: [] },
      );
      for (const key of Object.keys(english)) {
        assert.deepEqual(
          { file, key, holes: shape(translated[key]) },
          { file, key, holes: shape(english[key]) },
        );
      }
    }
  }
});

/** WebKit names only a locale that is installed, so this installs the C locale's data under a German name. */
function germanSystem() {
  const locales = scratch();
  cpSync('/usr/lib/locale/C.utf8', join(locales, 'de_DE.utf8'), { recursive: true });
  return { LANG: 'de_DE.UTF-8', LOCPATH: locales };
}

test('the window starts in the language of the system, and Settings changes it', async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = await Wallet.create(chain, { nim: 12_345 });
  const app = await launch(t, wallet, { env: germanSystem() });
  const page = app.wallet;

  const guard = await app.guard();
  await guard.fill('Passwort', 'not the password');
  await guard.click('Entsperren', '[type=submit]');
  await guard.see('Das Passwort ist falsch.');
  assert.doesNotMatch(await guard.text(), /wrong/);
  await guard.fill('Passwort', PASSWORD);
  await guard.click('Entsperren', '[type=submit]');
  await app.guardClosed(guard);
  await page.see('Übersicht', 'nav');
  await page.see('12.345', 'main');

  await page.go('settings?section=appearance');
  await page.see('KI-Modell');
  await page.select('Sprache', 'Español');
  await page.see('Resumen', 'nav');
  assert.equal(await page.run(() => document.documentElement.lang), 'es');

  await page.select('Idioma', 'Idioma del sistema');
  await page.see('Übersicht', 'nav');
});
