// A web site on loopback that uses the real @nimiq/hub-api, in a real browser.

import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { join } from 'node:path';
import { openBrowser } from './browser.js';
import { root, scratch } from './paths.js';
import { until } from './wait.js';

const LIBRARY = '/node_modules/@nimiq/hub-api/dist/standalone/HubApi.standalone.umd.js';

function certificate() {
  const file = join(scratch(), 'site.pem');
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=127.0.0.1';
  const cert = execFileSync('openssl', [...request.split(' '), '-keyout', file], { stdio: 'pipe' });
  return { key: readFileSync(file), cert };
}

/** Runs in the page. Bytes go and come as `{ bytes: hex }`, and a failure as `{ error }`. */
function bridge(purserUrl) {
  const toBytes = (_, value) =>
    value?.bytes ? Uint8Array.from(value.bytes.match(/../g), (pair) => parseInt(pair, 16)) : value;
  const toHex = (_, value) =>
    value instanceof Uint8Array
      ? { bytes: Array.from(value, (byte) => byte.toString(16).padStart(2, '0')).join('') }
      : value;
  const plain = (result) => JSON.parse(JSON.stringify(result, toHex));
  const failure = (error) => ({ error: error.message ?? error });

  const { HubApi } = window;
  const hub = new HubApi(purserUrl);
  window.ask = (method, json, returnUrl) => {
    const behaviour = returnUrl && new HubApi.RedirectRequestBehavior(returnUrl);
    return hub[method](JSON.parse(json, toBytes), behaviour).then(
      (result) => result && plain(result),
      failure,
    );
  };
  // Firefox sends no referrer when the driver's own script navigates.
  window.visit = (url) => void setTimeout(() => location.assign(url));
  for (const command of Object.values(HubApi.RequestType)) {
    hub.on(
      command,
      (result) => (window.returned = plain(result)),
      (error) => (window.returned = failure(error)),
    );
  }
  hub.checkRedirectResponse();
}

class Site {
  /** Answers the callback of a checkout of version 2, given the posted fields. */
  shop = () => ({});

  constructor(page, origin, purserUrl) {
    Object.assign(this, { page, origin, purserUrl });
  }

  /** Opens examples/hub-site.html. */
  example() {
    return this.page.goto(`${this.origin}/example?purser=${this.purserUrl}`);
  }

  /** Calls a method of HubApi with a popup. */
  async call(method, request) {
    if (!(await this.page.evaluate(() => 'ask' in window))) await this.page.goto(`${this.origin}/`);
    return this.page.evaluate(([method, json]) => window.ask(method, json), [method, written(request)]);
  }

  /** Calls it by redirect, from a page with that referrer policy. */
  async leave(method, request, { returnUrl = `${this.origin}/returned`, referrer = 'origin' } = {}) {
    await this.page.goto(`${this.origin}/?referrer=${referrer}`);
    // The page goes away, so the call must come after this script has returned.
    await this.page.evaluate(
      (args) => void setTimeout(() => window.ask(...args)),
      [method, written(request), returnUrl],
    );
  }

  /** Sends the browser from the site to an address of Purser that it has been at before. */
  async revisit(url) {
    await this.page.goto(`${this.origin}/?referrer=origin`);
    await this.page.evaluate((url) => window.visit(url), url);
  }

  /** Waits for what the library hands to the site when the browser is back. */
  returned() {
    const result = () => location.pathname === '/returned' && window.returned;
    return until('the way back', () => this.page.evaluate(result), { every: 50 });
  }

  async redirect(method, request) {
    await this.leave(method, request);
    return this.returned();
  }

  /** Waits for a text on whatever page the browser shows. */
  see(text) {
    const shows = (text) => document.body.innerText.includes(text);
    return until(`the text ${text}`, () => this.page.evaluate(shows, text), { every: 50 });
  }
}

const written = (request) => JSON.stringify({ appName: 'Corner Shop', ...request });

/** `PURSER_BROWSER=firefox` changes the default browser. All ends with `t`. */
export async function openSite(
  t,
  purserUrl,
  { browser = process.env.PURSER_BROWSER ?? 'chromium', tls } = {},
) {
  async function answer(request, response) {
    const { pathname, searchParams } = new URL(request.url, site.origin);
    const send = (type, body, headers) =>
      response.writeHead(200, { 'content-type': type, ...headers }).end(body);
    if (pathname === LIBRARY) return send('text/javascript', readFileSync(join(root, LIBRARY)));
    if (pathname === '/example') return send('text/html', readFileSync(join(root, 'examples/hub-site.html')));
    if (pathname === '/callback') {
      const fields = new URLSearchParams(Buffer.concat(await request.toArray()).toString());
      return send('application/json', JSON.stringify(site.shop(Object.fromEntries(fields))), {
        'access-control-allow-origin': site.purserUrl,
        'access-control-allow-credentials': 'true',
      });
    }
    const scripts = `<script src="${LIBRARY}"></script><script>(${bridge})('${site.purserUrl}')</script>`;
    const policy = searchParams.get('referrer');
    send(
      'text/html; charset=utf-8',
      `<!doctype html><body>${scripts}`,
      policy && { 'referrer-policy': policy },
    );
  }
  const server = tls ? https.createServer(certificate(), answer) : http.createServer(answer);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  const origin = `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}`;
  const site = new Site(await openBrowser(t, browser), origin, purserUrl);
  return site;
}
