// The real desktop binary on a display of its own, driven through WebDriver.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startDisplay } from './display.js';
import { Page } from './page.js';
import { binary } from './paths.js';
import { PASSWORD } from './purser.js';
import { until } from './wait.js';
import { Driver } from './webdriver.js';

const running = new Set();
process.on('exit', () => running.forEach((app) => app.stop()));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

/**
 * Starts the app on the practice network with the folder and chain of a `Wallet` from purser.js,
 * and stops it when test `t` ends. `program` may be a script that runs the app.
 */
export async function launch(
  t,
  { dir, chain },
  { args = [], env = {}, program = binary('purser-desktop') } = {},
) {
  const app = new App(dir);
  running.add(app);
  t.after(() => app.stop());
  const shared = chain ? ['--practice-dir', chain.dir] : [];
  await app.start(program, ['--network', 'practice', '--data-dir', dir, ...shared, ...args], env);
  return app;
}

/** The same for a folder that has a wallet, which it unlocks. */
export async function open(t, wallet, options) {
  const app = await launch(t, wallet, options);
  await app.unlock();
  return app;
}

class App {
  driver = new Driver();
  /** The wallet window's page. */
  wallet;
  display;

  constructor(dataDir) {
    this.dataDir = dataDir;
  }

  async start(program, args, env) {
    this.display = await startDisplay(env);
    await this.driver.start(program, args, { ...this.display.env, TAURI_WEBVIEW_AUTOMATION: 'true' });
    this.wallet = await this.#page('wallet.html');
  }

  /** Waits for the guard window. Each task has a new one. */
  guard() {
    return this.#page('guard.html');
  }

  async guardClosed(guard) {
    await until(
      'the guard window to close',
      async () => !(await this.driver.windows()).includes(guard.handle),
    );
  }

  /** Answers the guard window's request for the password, and waits until it has closed. */
  async authenticate(button, password = PASSWORD) {
    const guard = await this.guard();
    await guard.fill('Password', password);
    await guard.click(button, '[type=submit]');
    await this.guardClosed(guard);
  }

  async unlock(password) {
    await this.authenticate('Unlock', password);
    await this.wallet.see('Overview', 'nav');
  }

  approve(password) {
    return this.authenticate('Approve', password);
  }

  /** The answer to the next open or save dialog. Without one, a dialog counts as cancelled. */
  chooseFile(path) {
    writeFileSync(join(this.dataDir, 'next-file'), path);
  }

  /** Waits for a notice, checks the page with axe, and keeps a picture if `PURSER_PICTURES` names a folder. */
  async notice(name, text) {
    await this.wallet.see(text);
    const folder = process.env.PURSER_PICTURES;
    if (folder) await this.wallet.screenshot(join(folder, `${name}.png`));
    await this.wallet.axe();
  }

  async theme(theme) {
    await this.wallet.call('set_theme', { theme });
    await until(`the ${theme} theme`, () =>
      this.wallet.run((theme) => document.documentElement.dataset.theme === theme, theme),
    );
  }

  /** Waits until Rust follows too, which it does once the page has told it. */
  async language(language) {
    await this.wallet.call('set_language', { language });
    const stored = () => JSON.parse(readFileSync(join(this.dataDir, 'window.json'), 'utf8'));
    await until(`the language ${language}`, () => (stored().shownLanguage ?? 'en') === language);
  }

  async resize(width, height) {
    await this.display.run('xdotool', 'windowsize', await this.wallet.xWindow(), width, height);
    await until('the new size', () => this.wallet.run((width) => innerWidth === width, width));
  }

  /** A real key press, such as `ctrl+l`, which the native menu sees too. */
  async shortcut(keys) {
    await this.display.run('xdotool', 'windowactivate', '--sync', await this.wallet.xWindow(), 'key', keys);
  }

  /** Waits until the app has quit by itself. */
  ended() {
    const search = () => this.display.run('pgrep', '-g', this.driver.group, '-r', 'D,R,S', 'purser-desktop');
    return until('the app to end', () =>
      search().then(
        () => false,
        (error) => error.code === 1,
      ),
    );
  }

  /** Kills the app with all that it started. The data folder stays. */
  stop() {
    if (!running.delete(this)) return;
    this.driver.kill();
    this.display?.stop();
  }

  async #page(file) {
    const shows = (file) => location.pathname === `/${file}` && document.querySelector('main') !== null;
    return until(`a window that shows ${file}`, async () => {
      for (const handle of await this.driver.windows()) {
        const page = new Page(this, handle);
        if (handle !== this.wallet?.handle && (await page.run(shows, file))) return page;
      }
    }).catch((error) => Promise.reject(new Error(`${error.message}\n${this.driver.log}`, { cause: error })));
  }
}
