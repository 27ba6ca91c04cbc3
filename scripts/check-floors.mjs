#!/usr/bin/env node
// Fails if a floor of the wallet crate uses a higher one.

import { readFileSync, readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const FLOORS = ['base', 'pay', 'features'];
const source = process.argv[2] ?? fileURLToPath(new URL('../crates/wallet/src', import.meta.url));

/** @param {string} file */
const code = (file) => readFileSync(join(source, file), 'utf8').replace(/\/\/.*/g, '');

/**
 * A floor's own name, and each name under which lib.rs passes on something of it.
 * @param {string} floor
 */
function namesOf(floor) {
  const passedOn = code('lib.rs').match(new RegExp(`pub use ${floor}::[^;]*`, 'g')) ?? [];
  return [floor, ...passedOn.flatMap((line) => line.match(/\w+/g)?.slice(3) ?? [])];
}

/**
 * What a file takes from the crate's root, by `crate::` or by enough `super::`.
 * @param {string} file
 */
function takenFromRoot(file) {
  const parts = file.split(sep);
  const depth = parts.length - (parts.at(-1) === 'mod.rs' ? 1 : 0);
  const paths = code(file).matchAll(
    new RegExp(`(?:\\bcrate::|(?:super::){${depth}})(\\{[^;]*|[\\w*]+)`, 'g'),
  );
  return [...paths].flatMap(([, names]) => {
    const group = /::\{[^{}]*\}/;
    while (group.test(names)) names = names.replace(group, '');
    return names.split(',').flatMap((path) => path.match(/[\w*]+/) ?? []);
  });
}

const faults = [];
for (const file of readdirSync(source, { recursive: true, encoding: 'utf8' })) {
  if (!file.endsWith('.rs') || file === 'lib.rs') continue;
  const floor = FLOORS.indexOf(file.split(sep)[0]);
  if (floor < 0) faults.push(`${file} is on no floor`);
  const higher = new Set(FLOORS.slice(floor + 1).flatMap(namesOf));
  for (const name of floor < 0 ? [] : takenFromRoot(file))
    if (higher.has(name) || (name === '*' && higher.size > 0))
      faults.push(`${file} uses ${name}, from a higher floor`);
}
for (const fault of faults) console.error(`error: ${fault}`);
process.exitCode = faults.length > 0 ? 1 : 0;
