// Headless Chromium and Firefox as the system has them, each with a new profile, and kept on loopback.

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { Firefox } from './firefox.js';
import { until } from './wait.js';

const CHROMIUM_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

const installed = (...names) =>
  names
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);

async function chromium(t) {
  const executablePath = installed('chromium', 'chromium-browser', 'google-chrome');
  const browser = await (
    await import('playwright-core')
  ).chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
  t.after(() => browser.close());
  const page = await browser.newPage({ ignoreHTTPSErrors: true });
  page.setDefaultTimeout(180_000);
  const popup = () =>
    page
      .context()
      .pages()
      .find((other) => other !== page);
  return Object.assign(page, { closePopup: async () => (await until('the popup', popup)).close() });
}

/**
 * A page of `chromium` or `firefox` until `t` ends, with `goto`, `evaluate`, `reload`, `click` and
 * `closePopup`. It takes any certificate.
 */
export const openBrowser = (t, name) =>
  name === 'firefox' ? Firefox.start(t, installed('firefox-esr', 'firefox')) : chromium(t);
