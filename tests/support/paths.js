// Where the binaries, the fixtures and scratch folders are.

import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const cache = process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache');
const target = process.env.CARGO_TARGET_DIR ?? join(cache, 'purser', 'target');

/** `PURSER_BIN_DIR` runs the tests against other binaries, such as installed ones. */
export const binary = (name) => join(process.env.PURSER_BIN_DIR ?? join(target, 'debug'), name);

export const fixture = (...parts) => join(root, 'tests', 'fixtures', ...parts);
export const vectors = JSON.parse(readFileSync(fixture('vectors', 'nimiq.json'), 'utf8'));

const scratched = [];
process.on('exit', () => {
  if (process.env.PURSER_KEEP) return;
  // A killed program's node can still be writing for a moment, which must not fail a test that passed.
  for (const dir of [...scratched, ...scratched]) {
    try {
      rmSync(dir, { recursive: true, force: true, maxRetries: 5 });
    } catch {
      // The second pass gets what the first could not.
    }
  }
});

/** A new folder that is removed when the process ends, unless `PURSER_KEEP` is set. */
export function scratch() {
  scratched.push(mkdtempSync(join(tmpdir(), 'purser-test-')));
  return scratched.at(-1);
}
