// A web site that uses the real @nimiq/hub-api, and Nimiq's own judgement of a signed message.

import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { PublicKey, Signature } from '@nimiq/core';
import { root } from './paths.js';

const BROWSER_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** `signed` has its key and signature as hex. */
export function verifiesMessage({ signer, signerPublicKey, signature }, message) {
  const bytes = Buffer.from(message);
  const digest = createHash('sha256')
    .update(`\x16Nimiq Signed Message:\n${bytes.length}`)
    .update(bytes)
    .digest();
  const key = PublicKey.fromHex(signerPublicKey);
  return (
    key.toAddress().toUserFriendlyAddress() === signer && key.verify(Signature.fromHex(signature), digest)
  );
}

/** Serves examples/hub-site.html on loopback, and opens it in headless Chromium until `t` ends. */
export async function openSite(t, purserUrl) {
  const files = {
    '/': ['text/html', 'examples/hub-site.html'],
    '/node_modules/@nimiq/hub-api/dist/standalone/HubApi.standalone.umd.js': ['text/javascript'],
  };
  const server = createServer(({ url }, response) => {
    const path = url.split('?')[0];
    if (!(path in files)) return response.writeHead(404).end();
    const [type, file = path] = files[path];
    response.writeHead(200, { 'content-type': type }).end(readFileSync(join(root, file)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());

  const executablePath = ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);
  const { chromium } = await import('playwright-core');
  const browser = await chromium.launch({ executablePath, args: BROWSER_FLAGS });
  t.after(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(180_000);
  const origin = `http://127.0.0.1:${server.address().port}`;
  await page.goto(`${origin}/?purser=${purserUrl}`);

  /** Calls a method of HubApi. Bytes go and come as `{ bytes: hex }`, and a failure as `{ error }`. */
  const call = (method, request) =>
    page.evaluate(
      async ([method, json]) => {
        const toBytes = (_, value) =>
          value?.bytes ? Uint8Array.from(value.bytes.match(/../g), (pair) => parseInt(pair, 16)) : value;
        const toHex = (_, value) =>
          value instanceof Uint8Array
            ? { bytes: Array.from(value, (byte) => byte.toString(16).padStart(2, '0')).join('') }
            : value;
        const result = await window.hub[method](JSON.parse(json, toBytes)).catch((error) => ({
          error: error.message ?? error,
        }));
        return JSON.parse(JSON.stringify(result, toHex));
      },
      [method, JSON.stringify({ appName: 'Corner Shop', ...request })],
    );
  return { page, origin, call };
}
