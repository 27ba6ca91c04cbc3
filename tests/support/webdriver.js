// The little of the WebDriver protocol that the tests need, spoken to WebKitWebDriver.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { sleep, until } from './wait.js';

const PATIENCE_MS = 120_000;

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export class Driver {
  #process;
  #url;
  #window;
  #queue = Promise.resolve();
  /** What the driver and the app wrote to standard error. */
  log = '';

  async start(binary, args, env) {
    // Another test can take the port before the driver does. The driver then ends, and we try again.
    await until('WebKitWebDriver', async () => {
      if (this.#process?.exitCode !== null) {
        const port = await freePort();
        this.#url = `http://127.0.0.1:${port}`;
        this.#process = spawn('WebKitWebDriver', [`--port=${port}`], {
          env,
          detached: true,
          stdio: ['ignore', 'ignore', 'pipe'],
        });
        this.#process.stderr.on('data', (text) => (this.log += text));
        await sleep(200);
      }
      return (await this.#send('GET', '/status')).ready && this.#process.exitCode === null;
    });
    const alwaysMatch = { 'webkitgtk:browserOptions': { binary, args }, timeouts: { script: PATIENCE_MS } };
    const { sessionId } = await this.#send('POST', '/session', { capabilities: { alwaysMatch } });
    this.#url += `/session/${sessionId}`;
  }

  /** The process group of the driver, the app and all that the app started. */
  get group() {
    return this.#process.pid;
  }

  windows() {
    return this.command(null, 'GET', '/window/handles');
  }

  /** A session has one current window, so commands take turns and switch to theirs first. */
  command(window, method, path, body) {
    const turn = this.#queue.then(async () => {
      if (window && window !== this.#window) {
        this.#window = undefined;
        await this.#send('POST', '/window', { handle: window });
        this.#window = window;
      }
      return this.#send(method, path, body);
    });
    this.#queue = turn.catch(() => {});
    return turn;
  }

  /** Ends the whole process group as a power cut would. */
  kill() {
    try {
      process.kill(-this.group, 'SIGKILL');
    } catch {
      // It had ended, or never started.
    }
  }

  async #send(method, path, body) {
    const signal = AbortSignal.timeout(PATIENCE_MS + 10_000);
    const response = await fetch(this.#url + path, { method, body: body && JSON.stringify(body), signal });
    const { value } = await response.json();
    if (response.ok) return value;
    throw Object.assign(new Error(`${method} ${path}: ${value.error}: ${value.message}`), {
      code: value.error,
    });
  }
}
