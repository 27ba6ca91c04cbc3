// The software security key of crates/softkey, which a debug build takes for the one in its USB port.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { binary } from './paths.js';

export const PIN = '1234';

/** `cargo test` builds it, as does `cargo build --workspace --examples`. */
const program = binary(`examples/softkey${process.platform === 'win32' ? '.exe' : ''}`);

/** For a test's options. Installed programs have no such port. */
export const needsSoftKey = {
  skip: Boolean(process.env.PURSER_BIN_DIR) && !existsSync(program) && 'these programs take no software key',
};

/** A new key that ends with test `t`. Resolves with the environment that plugs it in. */
export async function softKey(t) {
  const key = spawn(program, { stdio: ['pipe', 'pipe', 'inherit'] });
  t.after(() => key.kill());
  await once(key, 'spawn');
  const [port] = await once(createInterface(key.stdout), 'line', { signal: AbortSignal.timeout(120_000) });
  return { PURSER_SOFTKEY_PORT: port };
}
