// The window with 1,000,000 stored transactions: pages, filters, search, launch and idle load.
// Needs the sqlite3 command, and takes the binaries from PURSER_BIN_DIR. Times are medians of five
// calls from the page, so they include the way to Rust and back.

import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { Chain } from '../support/chain.js';
import { binary } from '../support/paths.js';
import { PASSWORD, Wallet } from '../support/purser.js';
import { sleep } from '../support/wait.js';
import { launch } from '../support/window.js';
import { report } from './measure.js';

const DAY = 86_400_000;
const IDLE_SECONDS = 60;
const NEWEST = { toward: 'older', from: null };

const under = (what, value, target, unit) =>
  report(
    `History: ${what}`,
    `${value.toFixed(unit === '%' ? 1 : 0)} ${unit}`,
    `under ${target} ${unit}`,
    value < target,
  );
const cleanups = [];

async function fill(wallet) {
  await wallet.ok(['balance']);
  const [{ path }] = (await wallet.ok(['diagnostics', '--offline'])).databases;
  const me = 'CREATE TEMP TABLE me AS SELECT address FROM balances;';
  const input = me + readFileSync(new URL('history.sql', import.meta.url), 'utf8');
  execFileSync('sqlite3', ['-bail', path], { input });
  return statSync(path).size;
}

async function timed(page, command, args) {
  const inPage = async (command, args) => {
    const times = [];
    for (let round = 0; round < 5; round++) {
      const start = performance.now();
      await window.__TAURI_INTERNALS__.invoke(command, args);
      times.push(performance.now() - start);
    }
    return times.sort((a, b) => a - b)[2];
  };
  return page.run(inPage, command, args);
}

async function queries(page) {
  const ask = (query, seek = NEWEST) => ({ query, seek, limit: 50 });
  const rowsOf = async (query) => (await page.call('history_page', ask(query))).rows.map((row) => row.entry);
  const parties = (await rowsOf({ direction: 'in' })).map((entry) => entry.counterparty);
  const customer = parties.sort()[25];
  const [rare] = await rowsOf({ search: 'invoice 80002' });
  const longAgo = { since: Date.now() - 1000 * DAY, until: Date.now() - 970 * DAY };
  const inBatch = { toward: 'older', from: (5 * 4200 + 50) * 2 ** 20 };
  const pages = {
    'newest page': ask({}),
    'page in the middle': ask({}, inBatch),
    'oldest page': ask({}, { toward: 'newer', from: null }),
    'page inside a batch of 80,000': ask({ minLuna: 1 }, inBatch),
    direction: ask({ direction: 'in' }),
    'dates long ago': ask(longAgo),
    'address, rare': ask({ address: rare.counterparty }),
    'address, 80,000 times': ask({ address: customer }),
    'amount, rare': ask({ minLuna: rare.luna, maxLuna: rare.luna }),
    'amount, never': ask({ minLuna: 1e12 }),
    'amount, only the oldest 80,000': ask({ maxLuna: 100 }),
    'amount + direction, never': ask({ direction: 'in', maxLuna: 1_000_000 }),
    'amount + address, never': ask({ address: customer, maxLuna: 1_000_000 }),
    'amount + address, rare': ask({ address: customer, minLuna: 91_990_000 }),
    'amount + dates + direction': ask({ ...longAgo, direction: 'out', minLuna: 9_000_000 }),
  };
  for (const [what, args] of Object.entries(pages))
    under(what, await timed(page, 'history_page', args), 20, 'ms');
  under('count of all', await timed(page, 'history_count', { query: {} }), 20, 'ms');
  under('count between dates', await timed(page, 'history_count', { query: longAgo }), 20, 'ms');
  under('balance chart', await timed(page, 'balance_chart', {}), 20, 'ms');
  const searches = {
    'search, common': { search: 'invoice' },
    'search, rare': { search: 'invoice 80002' },
    'search, never': { search: 'zq' },
    'search + amount, never': { search: 'wages', minLuna: 10_000_000 },
    'search by hash': { search: rare.hash.slice(0, 12) },
  };
  for (const [what, query] of Object.entries(searches))
    under(what, await timed(page, 'history_page', ask(query)), 200, 'ms');
}

/** The seconds of CPU that the app, its node process and its web view have used. */
function cpu(group) {
  const ticks = readdirSync('/proc').map((pid) => {
    try {
      const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1).split(' ');
      return Number(fields[2]) === group && Number(pid) !== group
        ? Number(fields[11]) + Number(fields[12])
        : 0;
    } catch {
      return 0;
    }
  });
  return ticks.reduce((sum, some) => sum + some, 0) / Number(execFileSync('getconf', ['CLK_TCK']));
}

try {
  const chain = await Chain.start();
  cleanups.push(() => chain.stop());
  const wallet = await Wallet.create(chain);
  report('History: 1,000,000 transactions on disk', `${Math.round((await fill(wallet)) / 1e6)} MB`);

  const stamp = wallet.file('started', '');
  const program = wallet.file(
    'launch',
    `#!/bin/sh\ndate +%s%3N >'${stamp}'\nexec '${binary('purser-desktop')}' "$@"\n`,
  );
  chmodSync(program, 0o755);
  const app = await launch({ after: (cleanup) => cleanups.push(cleanup) }, wallet, { program });
  const [page, guard] = [app.wallet, await app.guard()];
  await guard.fill('Password', PASSWORD);
  const painted = await guard.run(
    () => performance.timeOrigin + performance.getEntriesByType('paint')[0].startTime,
  );
  under('launch to the password prompt', painted - Number(readFileSync(stamp, 'utf8')), 1500, 'ms');
  await page.run(() => {
    window.marks = {};
    new MutationObserver(() => {
      if (document.querySelector('nav')) window.marks.unlocked ??= performance.now();
      if (document.querySelector('main li .amount')) window.marks.shown ??= performance.now();
    }).observe(document.body, { childList: true, subtree: true });
  });
  await guard.click('Unlock', '[type=submit]');
  await page.see('Invoice');
  under(
    'unlocked to recent activity',
    await page.run(() => window.marks.shown - window.marks.unlocked),
    1500,
    'ms',
  );

  await page.see('Connected');
  await sleep(5000);
  const before = cpu(app.driver.group);
  await sleep(IDLE_SECONDS * 1000);
  under('idle, of one core', (100 * (cpu(app.driver.group) - before)) / IDLE_SECONDS, 2, '%');
  await queries(page);
} finally {
  for (const cleanup of cleanups.reverse()) await cleanup();
}
