// The system's Firefox, driven by its own protocol, Marionette. Playwright needs a patched or a newer one.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { scratch } from './paths.js';
import { until } from './wait.js';

const PATIENCE_MS = 180_000;
const OFF = [
  'app.normandy.enabled',
  'app.shield.optoutstudies.enabled',
  'app.update.auto',
  'browser.discovery.enabled',
  'browser.newtabpage.enabled',
  'browser.newtab.preload',
  'browser.region.update.enabled',
  'browser.safebrowsing.downloads.remote.enabled',
  'browser.safebrowsing.malware.enabled',
  'browser.safebrowsing.phishing.enabled',
  'browser.search.suggest.enabled',
  'browser.search.update',
  'browser.topsites.contile.enabled',
  'datareporting.healthreport.uploadEnabled',
  'datareporting.policy.dataSubmissionEnabled',
  'dom.ipc.processPrelaunch.enabled',
  'dom.push.connection.enabled',
  'extensions.blocklist.enabled',
  'extensions.getAddons.cache.enabled',
  'extensions.systemAddon.update.enabled',
  'extensions.update.enabled',
  'identity.fxaccounts.enabled',
  'media.gmp-manager.updateEnabled',
  'messaging-system.rsexperimentloader.enabled',
  'network.captive-portal-service.enabled',
  'network.connectivity-service.enabled',
  'network.prefetch-next',
  'network.proxy.allow_bypass',
  'network.proxy.failover_direct',
  'security.remote_settings.crlite_filters.enabled',
  'toolkit.telemetry.enabled',
  'toolkit.telemetry.unified',
];

/** A new profile that makes no request of its own. */
async function quietProfile(t) {
  // Whatever the preferences miss goes to this proxy, which hangs up. Loopback needs no proxy.
  const deadEnd = createServer((socket) => socket.destroy());
  await once(deadEnd.listen(0, '127.0.0.1'), 'listening');
  t.after(() => deadEnd.close());
  const preferences = {
    ...Object.fromEntries(OFF.map((name) => [name, false])),
    'browser.region.network.url': '',
    'browser.startup.homepage_override.mstone': 'ignore',
    'browser.startup.page': 0,
    'marionette.port': 0,
    'network.dns.disablePrefetch': true,
    'network.proxy.http': '127.0.0.1',
    'network.proxy.http_port': deadEnd.address().port,
    'network.proxy.ssl': '127.0.0.1',
    'network.proxy.ssl_port': deadEnd.address().port,
    'network.proxy.type': 1,
    'network.trr.mode': 5,
    'security.OCSP.enabled': 0,
    'services.settings.server': 'data:,#remote-settings-dummy/v1',
  };
  const line = ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`;
  const profile = scratch();
  writeFileSync(join(profile, 'user.js'), Object.entries(preferences).map(line).join(''));
  return profile;
}

export class Firefox {
  #socket;
  #unread = Buffer.alloc(0);
  #waiting = new Map();
  #sent = 0;

  static async start(t, program) {
    assert.ok(program, 'Firefox is not installed');
    const profile = await quietProfile(t);
    // Only with the last variable does Firefox heed the preference for its settings server.
    const env = {
      ...process.env,
      HOME: profile,
      MOZ_CRASHREPORTER_DISABLE: '1',
      MOZ_DISABLE_NONLOCAL_CONNECTIONS: '1',
    };
    const args = ['--headless', '--marionette', '--no-remote', '--profile', profile];
    const child = spawn(program, args, { env, stdio: 'ignore' });
    // Its other processes end with the first.
    t.after(() => child.kill('SIGKILL'));
    process.on('exit', () => child.kill('SIGKILL'));
    const port = await until('Firefox', () =>
      Number(readFileSync(join(profile, 'MarionetteActivePort'), 'utf8')),
    );
    const firefox = new Firefox(port);
    await firefox.#send('NewSession', { acceptInsecureCerts: true, timeouts: { script: PATIENCE_MS } });
    return firefox;
  }

  constructor(port) {
    const lost = () => this.#waiting.forEach(({ reject }) => reject(new Error('Firefox has ended')));
    this.#socket = connect(port, '127.0.0.1')
      .on('data', (bytes) => this.#receive(bytes))
      .on('error', lost)
      .on('close', lost);
  }

  goto(url) {
    return this.#send('Navigate', { url });
  }

  reload() {
    return this.#send('Refresh');
  }

  async evaluate(fn, argument) {
    return (await this.#send('ExecuteScript', { script: `return (${fn})(arguments[0])`, args: [argument] }))
      .value;
  }

  async click(selector) {
    const { value } = await this.#send('FindElement', { using: 'css selector', value: selector });
    await this.#send('ElementClick', { id: Object.values(value)[0] });
  }

  async closePopup() {
    const { value: own } = await this.#send('GetWindowHandle');
    const popup = async () => (await this.#send('GetWindowHandles')).find((handle) => handle !== own);
    await this.#send('SwitchToWindow', { handle: await until('the popup', popup) });
    await this.#send('CloseWindow');
    await this.#send('SwitchToWindow', { handle: own });
  }

  /** Each message is its length, a colon, and JSON. */
  #send(command, parameters = {}) {
    const json = JSON.stringify([0, ++this.#sent, `WebDriver:${command}`, parameters]);
    return new Promise((resolve, reject) => {
      this.#waiting.set(this.#sent, { resolve, reject });
      this.#socket.write(`${Buffer.byteLength(json)}:${json}`, (error) => error && reject(error));
    });
  }

  #receive(bytes) {
    this.#unread = Buffer.concat([this.#unread, bytes]);
    for (let start; (start = this.#unread.indexOf(':') + 1);) {
      const end = start + Number(this.#unread.toString('utf8', 0, start - 1));
      if (this.#unread.length < end) return;
      const message = JSON.parse(this.#unread.toString('utf8', start, end));
      this.#unread = this.#unread.subarray(end);
      // The first is a greeting.
      if (!Array.isArray(message)) continue;
      const [, id, error, result] = message;
      const { resolve, reject } = this.#waiting.get(id);
      this.#waiting.delete(id);
      if (error) reject(new Error(`${error.error}: ${error.message}`));
      else resolve(result);
    }
  }
}
