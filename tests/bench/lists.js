// `purser check --json` on long lists, from the start of the process to the last byte of its result.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { csv, rows, total } from '../support/lists.js';
import { binary, scratch } from '../support/paths.js';
import { median, report, watchMemory } from './measure.js';

const RUNS = 5;
const folder = scratch();
const [file, result] = [join(folder, 'list.csv'), join(folder, 'result.json')];

async function check() {
  const out = openSync(result, 'w');
  const began = performance.now();
  const child = spawn(binary('purser'), ['check', '--json', file], { stdio: ['ignore', out, 'inherit'] });
  const memory = watchMemory(child.pid, 10);
  const [code] = await once(child, 'exit');
  const run = { seconds: (performance.now() - began) / 1000, megabytes: memory.stop() };
  closeSync(out);
  assert.equal(code, 0);
  return run;
}

async function measure(list) {
  writeFileSync(file, csv(list));
  const runs = [];
  while (runs.length < RUNS) runs.push(await check());
  assert.ok(readFileSync(result).includes(`"totalLuna":${total(list)},`));
  const seconds = median(runs.map((run) => run.seconds));
  const megabytes = Math.max(...runs.map((run) => run.megabytes));
  return { seconds, figure: `${seconds.toFixed(2)} s, ${Math.round(megabytes)} MB` };
}

const list = rows('bench', 1_000_000).map((row, index) => ({
  ...row,
  message: `Invoice ${index}`,
  label: `Team ${index}`,
}));

const short = await measure(list.slice(0, 100_000));
report('check, 100,000 rows with messages and labels', short.figure, 'under 0.5 s', short.seconds < 0.5);

const long = await measure(list);
const factor = long.seconds / short.seconds;
report(
  'check, 1,000,000 rows',
  `${long.figure}, ${factor.toFixed(1)} times`,
  'at most 12 times',
  factor <= 12,
);
