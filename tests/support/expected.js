// The fixtures' `expected.json`.

import { readFileSync } from 'node:fs';
import { fixture } from './paths.js';

/** `{ name, file, args, refused, rows, errorLines, warningLines }` for each list in a folder of fixtures. */
export const expectations = (...folder) =>
  Object.entries(JSON.parse(readFileSync(fixture(...folder, 'expected.json')))).map(([name, expected]) => ({
    name,
    file: fixture(...folder, name),
    args: [],
    ...expected,
  }));
