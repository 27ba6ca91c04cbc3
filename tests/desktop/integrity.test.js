// The windows load nothing but what is compiled in, and the app speaks to nobody it should not.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { test } from 'node:test';
import { startDisplay } from '../support/display.js';
import { binary, root, scratch, vectors } from '../support/paths.js';
import { PASSWORD, Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';
import { freePort } from '../support/webdriver.js';
import { launch } from '../support/window.js';

/** A script, a picture and a page, both on disk and on a loopback server that counts its visitors. */
async function outside(t) {
  const dir = scratch();
  writeFileSync(join(dir, 'a.js'), 'window.intruded = true;');
  writeFileSync(join(dir, 'a.css'), 'body { --intruded: yes; }');
  writeFileSync(join(dir, 'a.html'), '<script>top.postMessage("intruded", "*")</script>');
  copyFileSync(join(root, 'icons/32x32.png'), join(dir, 'a.png'));
  const site = { dir, connections: 0 };
  const server = createServer((request, response) => response.end(readFileSync(join(dir, request.url))));
  server.on('connection', () => site.connections++).listen(0, '127.0.0.1');
  await once(server, 'listening');
  t.after(() => server.close().closeAllConnections());
  return Object.assign(site, { url: `http://127.0.0.1:${server.address().port}` });
}

/** Runs in the page, and names whatever did load from `base`. */
async function tryToLoad(base) {
  const attach = (tag, properties) =>
    new Promise((settle) => {
      const element = Object.assign(
        document.createElement(tag),
        { onload: () => settle(element), onerror: () => settle(element) },
        properties,
      );
      document.body.append(element);
      // A refused frame need not say so.
      setTimeout(() => settle(element), 1500);
    });
  let framed = false;
  addEventListener('message', () => (framed = true));
  const [fetched, ...elements] = await Promise.all([
    fetch(`${base}/a.js`, { mode: 'no-cors' }).then(
      () => true,
      () => false,
    ),
    attach('img', { src: `${base}/a.png` }),
    attach('script', { src: `${base}/a.js` }),
    attach('link', { rel: 'stylesheet', href: `${base}/a.css` }),
    attach('iframe', { src: `${base}/a.html` }),
  ]);
  const styled = getComputedStyle(document.body).getPropertyValue('--intruded');
  const loaded = { fetched, framed, styled, image: elements[0].naturalWidth, script: window.intruded };
  elements.forEach((element) => element.remove());
  return Object.keys(loaded).filter((kind) => loaded[kind]);
}

test('the app keeps to itself', async (t) => {
  const site = await outside(t);
  const wallet = new Wallet();
  const trace = join(wallet.home, 'trace');
  const program = join(wallet.home, 'traced');
  const strace = `strace -f -qq --seccomp-bpf -s 0 -e trace=connect,sendto,sendmmsg -e signal=none -o '${trace}'`;
  const script = [
    `echo "$WEBKIT_INSPECTOR_SERVER" > '${trace}.driver'`,
    `exec ${strace} '${binary('purser-desktop')}' "$@"`,
  ];
  writeFileSync(program, ['#!/bin/sh', ...script].join('\n'), { mode: 0o755 });
  /** The hosts that any of the app's processes turned to, apart from WebDriver's own channel. */
  const dialled = () => {
    const driver = readFileSync(`${trace}.driver`, 'utf8').trim();
    const calls = readFileSync(trace, 'utf8').matchAll(/sin6?_port=htons\((\d+)\)[^"]*"([^"]*)"/g);
    return [...calls].filter(([, port, host]) => `${host}:${port}` !== driver).map(([, , host]) => host);
  };

  const app = await launch(t, wallet, { program });
  await app.wallet.click('Import an account');
  const guard = await app.guard();
  await guard.fill('Recovery words', vectors.account.words);

  for (const [name, page] of Object.entries({ wallet: app.wallet, guard })) {
    await t.test(`the ${name} window loads nothing from the network or the disk`, async () => {
      for (const base of [
        site.url,
        `file://${site.dir}`,
        `asset://localhost${site.dir}`,
        `tauri://localhost/../..${site.dir}`,
      ]) {
        assert.deepEqual(await page.run(tryToLoad, base), [], base);
      }
    });

    await t.test(`the ${name} window runs no inline script and cannot be led away`, async () => {
      const other = name === 'guard' ? '/wallet.html' : '/guard.html';
      for (const url of [`${site.url}/a.html`, `file://${site.dir}/a.html`, other]) {
        await page.run((url) => {
          window.stayed = true;
          document.body.append(
            Object.assign(document.createElement('script'), { text: 'window.intruded = true' }),
          );
          window.open(url);
          location.href = url;
          return new Promise((resume) => setTimeout(resume, 300));
        }, url);
        const seen = await page.run(() => [
          location.pathname,
          window.stayed,
          'intruded' in window,
          Object.isFrozen(Object.prototype),
        ]);
        assert.deepEqual(seen, [`/${name}.html`, true, false, true], url);
      }
      assert.equal((await app.driver.windows()).length, 2);
    });
  }

  await t.test('the server that they were pointed at works, and heard nothing', async () => {
    assert.equal(site.connections, 0);
    assert.match(await (await fetch(`${site.url}/a.js`)).text(), /intruded/);
    assert.equal(site.connections, 1);
  });

  await t.test(
    'no connection is made before onboarding ends, and on practice none beyond loopback',
    async () => {
      await guard.click('Continue');
      await guard.fill('New password', PASSWORD);
      await guard.fill('Repeat password', PASSWORD);
      assert.deepEqual(dialled(), []);
      await guard.click('Import account');
      await app.wallet.see('Proven on chain');
      await app.wallet.see(vectors.account.addresses[0]);
      assert.deepEqual([...new Set(dialled())], ['127.0.0.1']);
    },
  );
});

test('remote control is off unless the data folder was named', async (t) => {
  const display = await startDisplay();
  t.after(() => display.stop());
  const listens = (port) =>
    new Promise((answer) => {
      const socket = connect(port, '127.0.0.1', () => (socket.destroy(), answer(true))).on('error', () =>
        answer(false),
      );
    });

  for (const named of [true, false]) {
    const port = await freePort();
    const env = {
      ...display.env,
      XDG_DATA_HOME: scratch(),
      TAURI_WEBVIEW_AUTOMATION: 'true',
      WEBKIT_INSPECTOR_SERVER: `127.0.0.1:${port}`,
    };
    const args = ['--network', 'practice', ...(named ? ['--data-dir', scratch()] : [])];
    const app = spawn(binary('purser-desktop'), args, { env, stdio: 'ignore' });
    t.after(() => app.kill('SIGKILL'));
    await until('the window', () =>
      display.run('xdotool', 'search', '--all', '--onlyvisible', '--pid', app.pid, '--name', '^Purser$'),
    );
    // The inspector starts with the first web view, which is before that view's process.
    await until('the page', () => display.run('pgrep', '-P', app.pid, 'WebKitWebProc'));
    if (named) await until('the inspector', () => listens(port));
    else assert.equal(await listens(port), false);
    app.kill('SIGKILL');
  }
});
