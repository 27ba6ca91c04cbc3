// One window's page, used as a person would: by the words on it.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { until } from './wait.js';

/** `PURSER_PATIENCE=10` makes a wait give up after that many seconds, for work on a test. */
export const PATIENCE = { timeout: Number(process.env.PURSER_PATIENCE ?? 180) * 1000 };

const KEYS = {
  Tab: 0x04,
  Enter: 0x07,
  Escape: 0x0c,
  Space: 0x0d,
  PageDown: 0x0f,
  End: 0x10,
  Home: 0x11,
  ArrowUp: 0x13,
  ArrowDown: 0x15,
};

/** Runs in the page: the usable control with this name, in the open dialog if there is one. */
function findControl(selector, name) {
  const tidy = (text) => (text ?? '').replace(/\s+/g, ' ').trim();
  const nameOf = (element) =>
    tidy(element.getAttribute('aria-label') ?? (element.labels?.[0] ?? element).innerText);
  const usable = [...(document.querySelector('dialog[open]') ?? document).querySelectorAll(selector)].filter(
    (element) =>
      element.getClientRects().length && !element.matches(':disabled, [aria-disabled=true], [inert] *'),
  );
  const found =
    usable.find((element) => nameOf(element) === name) ??
    usable.find((element) => nameOf(element).startsWith(name));
  found?.scrollIntoView({ block: 'nearest' });
  return found;
}

/**
 * Runs in the page: swallows the next click unless `element` takes it. WebDriver clicks a point, and
 * the page may move or turn busy in between. The guard window closes under a click, so it is not watched.
 */
function aimAt(element) {
  if (location.pathname !== '/wallet.html') return false;
  const judge = (event) => {
    const { aim } = window;
    if (!aim?.element) return;
    aim.missed = !event.composedPath().includes(aim.element) || aim.element.ariaDisabled === 'true';
    aim.element = undefined;
    if (aim.missed) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  };
  if (!window.aim) addEventListener('click', judge, { capture: true });
  window.aim = { element };
  return true;
}

/** Runs in the page: ends the aim, and says whether its click was swallowed. */
function hasMissed() {
  const missed = window.aim?.missed === true;
  if (window.aim) window.aim = {};
  return missed;
}

export class Page {
  constructor({ driver, display }, handle) {
    this.driver = driver;
    this.display = display;
    this.handle = handle;
  }

  command(method, path, body) {
    return this.driver.command(this.handle, method, path, body);
  }

  /** Runs a function in the page, with JSON arguments, and awaits its result. */
  run(fn, ...args) {
    return this.command('POST', '/execute/sync', { script: `return (${fn})(...arguments)`, args });
  }

  /** Calls a Rust command as this window. It rejects with the failure's `code` and `message`. */
  async call(name, args = {}) {
    const { value, failure } = await this.run(
      (name, args) =>
        window.__TAURI_INTERNALS__.invoke(name, args).then(
          (value) => ({ value }),
          (failure) => ({ failure }),
        ),
      name,
      args,
    );
    if (failure)
      throw Object.assign(new Error(failure.message ?? failure), { code: failure.code ?? 'notGranted' });
    return value;
  }

  go(route) {
    return this.run((route) => void (location.hash = `#/${route}`), route);
  }

  /** The visible text, with all spacing as single spaces. */
  text(selector = 'body') {
    return this.run(
      (selector) => document.querySelector(selector)?.innerText.replace(/\s+/g, ' ') ?? '',
      selector,
    );
  }

  /** Waits for a text or a pattern to show. */
  see(wanted, selector = 'body') {
    const shows = (text) => (wanted instanceof RegExp ? wanted.exec(text) : text.includes(wanted));
    return this.#until(`the text ${wanted}`, async () => shows(await this.text(selector)));
  }

  gone(text, selector = 'body') {
    return this.#until(`"${text}" to go`, async () => !(await this.text(selector)).includes(text));
  }

  /** Clicks the button, link, tab or checkbox with this name, or whose name begins so. */
  async click(name, selector = 'button, a, summary, [type=radio], [type=checkbox]') {
    await this.#until(`a control "${name}"`, async () => {
      const control = await this.run(findControl, selector, name);
      if (!control) return false;
      const watched = await this.run(aimAt, control);
      const error = await this.command('POST', `/element/${Object.values(control)[0]}/click`, {}).then(
        () => undefined,
        (error) => error,
      );
      const missed = watched && (await this.run(hasMissed).catch(() => false));
      // A click that closes its own window gets no answer.
      if (error && error.code !== 'no such window') throw error;
      return !missed;
    });
  }

  /** Replaces the text of the field with this label, by typing. */
  async fill(label, text) {
    await this.#until(`a field "${label}"`, async () => {
      const field = await this.run(findControl, 'input, textarea', label);
      await this.run((field) => (field.focus(), field.select()), field);
      await this.command('POST', `/element/${Object.values(field)[0]}/value`, { text: text || '\ue003' });
      return true;
    });
  }

  /** Picks an option of the list with this label. */
  async select(label, option) {
    const pick = (list, text) => {
      list.selectedIndex = [...list.options].findIndex((option) => option.text.startsWith(text));
      return list.selectedIndex >= 0 && list.dispatchEvent(new Event('change', { bubbles: true }));
    };
    await this.#until(`"${option}" in "${label}"`, async () =>
      this.run(pick, await this.run(findControl, 'select', label), option),
    );
  }

  async press(...keys) {
    const values = keys.map((key) => (key in KEYS ? String.fromCharCode(0xe000 + KEYS[key]) : key));
    const actions = values.flatMap((value) => [
      { type: 'keyDown', value },
      { type: 'keyUp', value },
    ]);
    await this.command('POST', '/actions', { actions: [{ type: 'key', id: 'keyboard', actions }] });
  }

  /** The X id of this page's window. */
  async xWindow() {
    const isGuard = await this.run(() => location.pathname === '/guard.html');
    const search = ['search', '--onlyvisible', '--name', isGuard ? '^.+Purser|^Purser.+' : '^Purser$'];
    return until('the X window', () => this.display.run('xdotool', ...search));
  }

  /** The window as the display shows it. WebDriver's own screenshot needs a graphics card. */
  async screenshot(path) {
    await this.run(() => document.fonts.ready.then(() => new Promise((done) => setTimeout(done, 400))));
    await this.display.run('import', '-window', await this.xWindow(), path);
  }

  /** Fails on every serious or critical fault that axe finds on the page as it is now. */
  async axe() {
    if (!(await this.run(() => 'axe' in window))) {
      const script = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
      await this.command('POST', '/execute/sync', { script, args: [] });
    }
    const faults = await this.run(async () => {
      const { violations } = await window.axe.run({ resultTypes: ['violations'], preload: false });
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}: ${node.failureSummary}`));
    });
    assert.deepEqual(faults, []);
  }

  async #until(what, probe) {
    try {
      return await until(what, probe, PATIENCE);
    } catch (error) {
      error.message += `; the page shows: ${await this.text().catch(() => 'nothing')}`;
      throw error;
    }
  }
}
