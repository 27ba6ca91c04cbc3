#!/usr/bin/env node
// Measures the real window: launch, idle load, and how it responds while it reviews and pays a large list.
// Usage: PURSER_BIN_DIR=<target>/release scripts/measure-window.mjs [ROWS, at least 10000; 0 for no batch]

import { readFileSync, readdirSync } from 'node:fs';
import { median } from '../tests/bench/measure.js';
import { Chain } from '../tests/support/chain.js';
import { csv, rows } from '../tests/support/lists.js';
import { Wallet } from '../tests/support/purser.js';
import { sleep, until } from '../tests/support/wait.js';
import { launch } from '../tests/support/window.js';

const ROWS = Number(process.argv[2] ?? 100_000);
const IDLE_SECONDS = 30;

const chain = await Chain.start();
const wallet = await Wallet.create(chain, { nim: 1_000_000 });
const app = await launch({ after() {} }, wallet);
const page = app.wallet;

/** The app and all its descendants. The validator is not among them. */
function processes(parent = app.driver.group) {
  const tasks = readdirSync(`/proc/${parent}/task`);
  const children = tasks.flatMap(
    (task) => readFileSync(`/proc/${parent}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
  );
  return children.flatMap((pid) => {
    const [, name, rest] = /\((.*)\) (.*)/.exec(readFileSync(`/proc/${pid}/stat`, 'utf8'));
    const fields = rest.split(' ').map(Number);
    // Linux counts these in hundredths of a second.
    return [{ pid, name, cpuMs: (fields[11] + fields[12]) * 10, bornMs: fields[19] * 10 }, ...processes(pid)];
  });
}

const firstPaint = (page) =>
  until('the first paint', () =>
    page.run(
      () => performance.timeOrigin + performance.getEntriesByName('first-contentful-paint')[0].startTime,
    ),
  );

const bootedAt = Date.now() - Number(readFileSync('/proc/uptime', 'utf8').split(' ')[0]) * 1000;
const startedAt = bootedAt + (await until('the processes', processes))[0].bornMs;
console.log(`launch to the wallet window: ${Math.round((await firstPaint(page)) - startedAt)} ms`);
console.log(
  `launch to the password prompt: ${Math.round((await firstPaint(await app.guard())) - startedAt)} ms`,
);

await app.unlock();
await page.see('Proven on chain');
await sleep(10_000);
const before = processes();
await sleep(IDLE_SECONDS * 1000);
const shares = processes().map(({ pid, name, cpuMs }) => {
  const used = cpuMs - (before.find((earlier) => earlier.pid === pid)?.cpuMs ?? 0);
  return { name, percent: used / IDLE_SECONDS / 10 };
});
const idle = shares.reduce((sum, { percent }) => sum + percent, 0);
console.log(
  `idle: ${idle.toFixed(1)}% of a core (${shares.map(({ name, percent }) => `${name} ${percent.toFixed(1)}`).join(', ')})`,
);

/** Runs in the page: the time from a click until the page shows `wanted`. */
const clickUntil = async (selector, place, wanted) => {
  const control = document.querySelectorAll(selector)[place];
  const shown = () => document.querySelector('main').innerText.replace(/\s+/g, ' ');
  const began = performance.now();
  control.click();
  do await new Promise(requestAnimationFrame);
  while (!wanted.every((text) => shown().includes(text)));
  return Math.round(performance.now() - began);
};

/** Opens a list three times, and each time unticks five of its rows. */
async function review(title, list) {
  const [file, openings, ticks] = [wallet.file('review.csv', csv(list)), [], []];
  const payments = (count) => `Payments ${count.toLocaleString('en')}`;
  for (let round = 0; round < 3; round++) {
    await page.go('pay');
    await page.see('Choose a file');
    app.chooseFile(file);
    openings.push(await page.run(clickUntil, 'main button.primary', 0, [payments(ROWS), list[0].label]));
    for (let row = 0; row < 5; row++) {
      await sleep(1200);
      ticks.push(await page.run(clickUntil, '[role=grid] [type=checkbox]', row, [payments(ROWS - row - 1)]));
    }
    await page.call('discard_draft', { opened: (await page.call('draft_state')).opened });
  }
  console.log(`${title}: opening ${median(openings)} ms, ticking a row ${median(ticks)} ms (medians)`);
}

if (ROWS > 0) {
  const list = rows('measure', ROWS).map((row, at) => ({ ...row, label: `Payee ${at}` }));
  await review('a review with no earlier batch', list);
  await page.see('Choose a file');
  app.chooseFile(wallet.file('large.csv', csv(list)));
  await page.click('Choose a file');
  await page.click(`Pay ${ROWS.toLocaleString('en')} rows`);
  await app.approve();
  await page.see('a second');

  /** Runs in the page: the time from a jump in the table until its rows are drawn. */
  const jump = async (place) => {
    const grid = document.querySelector('[role=grid]');
    const frame = () => new Promise(requestAnimationFrame);
    const began = performance.now();
    grid.scrollTop = place * grid.scrollHeight;
    await frame();
    do await frame();
    while (grid.querySelector('.blank'));
    return Math.round(performance.now() - began);
  };
  const [began, delays, all] = [Date.now(), [], ROWS.toLocaleString('en')];
  while (!(await page.text('main section')).includes(`${all} of ${all} paid`) && delays.length < ROWS / 50) {
    delays.push(await page.run(jump, (delays.length * 0.618) % 1));
    await sleep(1000);
  }
  console.log(
    `${delays.length} jumps among ${all} rows, over the ${Math.round((Date.now() - began) / 1000)} s of paying: ` +
      `median ${median(delays)} ms, longest ${Math.max(...delays)} ms`,
  );
  console.log(await page.text('main section'));

  await page.see('Paid and final');
  const raised = (every) => list.map((row, at) => (at % every ? row : { ...row, luna: row.luna + 1 }));
  await review('beside that batch, with one amount in 50 changed', raised(50));
  await review('beside that batch, with every amount changed', raised(1));
}
await chain.stop();
process.exit();
