// What `purser` says about itself: the help, the man pages and the completions.

import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { before, test } from 'node:test';
import { scratch } from '../support/paths.js';
import { run } from '../support/purser.js';

const manDir = scratch();
/** The short help of every command at any depth, by the words that call it. */
const helps = new Map();

async function printed(args) {
  const { code, stdout, stderr } = await run(args);
  assert.equal(code, 0, `purser ${args.join(' ')}\n${stderr}`);
  return stdout;
}

/** The indented lines under each heading. A description on a line of its own joins its entry. */
function sections(help) {
  const found = help.replace(/\n {10}/g, '  ').matchAll(/^(\S.*):\n((?: {2}.*\n)+)/gm);
  const lines = (body) => body.split('\n').flatMap((line) => line.trim() || []);
  return new Map([...found].map(([, heading, body]) => [heading, lines(body)]));
}

const nameOf = (entry) => entry.split(' ')[0];

/** From the man page, which knows nothing of the groups in the help. */
function topCommands() {
  const page = readFileSync(join(manDir, 'purser.1'), 'utf8').replaceAll('\\-', '-');
  return [...page.matchAll(/^purser-([\w-]+)\(1\)$/gm)].map(([, name]) => name);
}

async function visit(words) {
  const help = sections(await printed([...words, '-h']));
  helps.set(words.join(' '), help);
  const below = words.length ? (help.get('Commands') ?? []).map(nameOf) : topCommands();
  for (const name of below) if (name !== 'help') await visit([...words, name]);
}

before(async () => {
  await printed(['man', manDir]);
  await visit([]);
});

test('every command is in one group of the help', () => {
  const groups = [...helps.get('')].filter(([heading]) => heading !== 'Global options');
  const grouped = groups.flatMap(([, entries]) => entries.map(nameOf));
  assert.ok(groups.length > 1);
  assert.deepEqual(grouped.sort(), [...topCommands(), 'help'].sort());
});

test('every command and argument is described, at any depth', () => {
  const entries = [...helps].flatMap(([command, help]) =>
    [...help].flatMap(([heading, lines]) =>
      heading === 'Examples' ? [] : lines.map((line) => ({ command, line })),
    ),
  );
  assert.ok(entries.some(({ command, line }) => command === 'batch report' && line.startsWith('<ID>')));
  // A description stands two spaces behind the name. `[default: …]` alone is none.
  const bare = entries.filter(({ line }) => !/ {2}[^\s[]/.test(line));
  assert.deepEqual(bare, []);
});

test('the main commands have examples, and every example is understood', async () => {
  for (const command of ['check', 'pay', 'batch', 'send', 'history', 'stake', 'cashlink', 'cold'])
    assert.ok(helps.get(command).has('Examples'), `${command} has no example`);
  for (const example of [...helps.values()].flatMap((help) => help.get('Examples') ?? [])) {
    const [program, ...args] = example.split(' > ')[0].match(/"[^"]*"|\S+/g);
    assert.equal(program, 'purser');
    // With --help last nothing runs, yet an unknown flag or a surplus argument before it is refused.
    await printed([...args, '--help']);
  }
});

test('every command has a man page, which holds its examples as plain text', () => {
  const pages = [...helps.keys()].map((command) => `${`purser ${command}`.trim().replaceAll(' ', '-')}.1`);
  assert.deepEqual(readdirSync(manDir).sort(), pages.sort());
  assert.match(
    readFileSync(join(manDir, 'purser-pay.1'), 'utf8'),
    /^Examples:\n {2}purser pay payroll\.csv$/m,
  );
});

test('the completions know every command', async () => {
  for (const shell of ['bash', 'fish', 'zsh']) {
    const words = new Set((await printed(['completions', shell])).match(/[\w-]+/g));
    const missing = [...helps.keys()].filter((command) => command && !words.has(command.split(' ').at(-1)));
    assert.deepEqual(missing, [], shell);
  }
});
