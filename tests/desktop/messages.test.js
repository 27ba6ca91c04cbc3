// Every code that the window can meet has a message, and Rust gives the values for its holes.
// That each language has every key is checked in languages.test.js.

import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { root } from '../support/paths.js';

/** These end the app before it has a window, or go to a web site. */
const NEVER_SHOWN = ['no_data_folder', 'no_display', 'no_origin', 'too_many_requests'];
/** Messages that are no code's own. */
const SHARED = ['other', 'of_list', 'on_line', 'on_lines'];

const read = (path) => readFileSync(join(root, path), 'utf8');
const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const messages = JSON.parse(read('ui/src/lib/errors/messages/en.json'));
const keys = Object.keys(messages).map((key) => key.replace(/^error\./, ''));
const holesOf = (key) => all(JSON.stringify(messages[`error.${key}`] ?? ''), /\{(\w+)\}/g);

const rust = (folders) =>
  folders
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
    )
    .filter((path) => path.endsWith('.rs'))
    .map((path) => ({ path, text: read(path) }));
const sources = rust(['crates/wallet/src', 'crates/vault/src', 'crates/store/src', 'src-tauri/src']);
const everything = sources.map(({ text }) => text).join('\n');
const MAKES = String.raw`(?:Error::refused|Error::failed|Warning::new)\(\s*`;

/** Where the call whose bracket opens at `from` ends. */
function endOfCall(text, from) {
  let depth = 0;
  for (const token of text.slice(from).matchAll(/"(?:\\[^]|[^"\\])*"|[()]/g)) {
    depth += { '(': 1, ')': -1 }[token[0]] ?? 0;
    if (depth === 0) return from + token.index + 1;
  }
  return text.length;
}

/** The places that make an error or a warning of a literal code, with the calls chained to each. */
const sites = sources.flatMap(({ path, text }) =>
  [...text.matchAll(new RegExp(`${MAKES}"(\\w+)"`, 'g'))].map((match) => {
    const start = endOfCall(text, text.indexOf('(', match.index));
    let end = start;
    while (/^\s*\.\w+\(/.test(text.slice(end, end + 80))) end = endOfCall(text, text.indexOf('(', end));
    return { path, code: match[1], chained: text.slice(start, end) };
  }),
);

/** A file that computes a code may use any of its snake_case literals as one. */
const computed = sources
  .filter(({ text }) => new RegExp(`${MAKES}(code|if)\\b|fn code\\(&self`).test(text))
  .flatMap(({ text }) => [
    ...all(text.replace(/(#\[|\.case\(|\.with\().*/g, ''), /"([a-z]+(?:_[a-z]+)+)"/g),
    ...all(/fn code\(&self[^]*?\n {4}\}/.exec(text)?.[0] ?? '', /=> "(\w+)"/g),
  ]);
const constants = all(everything, new RegExp(`${MAKES}(?:\\w+::)?([A-Z_]+),`, 'g')).flatMap((name) =>
  all(everything, new RegExp(`const ${name}: &str = "(\\w+)"`, 'g')),
);
const problems = all(/type ProblemCode =[^;]*/.exec(read('ui/src/lib/bindings.ts'))[0], /["'](\w+)["']/g);
const codes = new Set([...sites.map(({ code }) => code), ...computed, ...constants, ...problems]);

test('every code of an error, a warning or a problem has a message', () => {
  for (const known of ['high_fee', 'wrong_password', 'partly_paid', 'already_paying', 'database', 'rounded'])
    assert.ok(codes.has(known), `The search of the sources misses ${known}`);
  const worded = new Set([...keys.map((key) => key.split('.')[0]), ...NEVER_SHOWN]);
  assert.deepEqual([...codes].filter((code) => !worded.has(code)).sort(), []);
});

test('no message is for a code that nothing gives', () => {
  const isGiven = (code) => codes.has(code) || SHARED.includes(code) || everything.includes(`"${code}"`);
  assert.deepEqual(
    keys.filter((key) => !isGiven(key.split('.')[0])),
    [],
  );
});

test('each place that gives a code has a message whose holes it fills', () => {
  const faults = sites.flatMap(({ path, code, chained }) => {
    if (NEVER_SHOWN.includes(code) || /\.(of_list|mistyped)\(|\.case\(\w+\)/.test(chained)) return [];
    const given = all(chained, /\.with\(\s*"(\w+)"/g);
    const cases = all(/\.case\(([^]*?)\)\s*(\.|$)/.exec(chained)?.[1] ?? '', /"(\w+)"/g);
    const wanted = cases.length
      ? cases.map((name) => (SHARED.includes(name) ? name : `${code}.${name}`))
      : [code];
    return wanted.flatMap((key) =>
      keys.includes(key)
        ? holesOf(key)
            .filter((hole) => !given.includes(hole))
            .map((hole) => `${path}: ${key} lacks .with("${hole}", …)`)
        : [`${path}: there is no message error.${key}`],
    );
  });
  assert.deepEqual(faults, []);
});

// The reader's own tests check that each problem they meet fills the holes of its message.
test('each case of a problem has a message, and each such message a case', () => {
  const reader = rust(['crates/sheet/src']).map(({ text }) => text);
  const worded = keys.filter((key) => problems.includes(key.split('.')[0])).map((key) => key.split('.')[1]);
  const given = all(reader.join(''), /\.(?:case|citing)\(\s*"(\w+)"/g);
  assert.ok(given.includes('checksum'));
  assert.deepEqual(
    given.filter((name) => !worded.includes(name)),
    [],
  );
  const isGiven = (name) => [...reader, everything].some((text) => text.includes(`"${name}"`));
  assert.deepEqual(
    worded.filter((name) => name && !isGiven(name)),
    [],
  );
});

test('the messages of codes are in one catalogue, in order', () => {
  assert.deepEqual(keys, keys.toSorted());
  assert.doesNotMatch(read('ui/src/lib/messages/en.json'), /"error\./);
});
