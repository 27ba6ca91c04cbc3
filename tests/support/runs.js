// Cutting runs off, ageing them, and copying their data folder.

import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Wallet } from './purser.js';
import { until } from './wait.js';

export const NOW = ['--yes', '--wait', 'included'];
export const HOUR = 3_600_000;
export const MONTH = 30 * 24 * HOUR;

/** How many rows the `counts` of a result have in blocks. */
export const paid = ({ included = 0, final = 0 }) => included + final;

/** Runs a command until the node shows `luna` at `address`, and then sends it `signal`. */
export async function cutOff(wallet, args, { address, luna }, signal = 'SIGKILL') {
  const running = wallet.start(args);
  await until(`a payment to ${address}`, async () => (await wallet.chain.balance(address)) >= luna, {
    every: 100,
  }).catch((cause) => Promise.reject(new Error(running.seen.stderr, { cause })));
  return running.kill(signal);
}

/** Runs SQL on the wallet's ledger, for what a test cannot wait for or a real node cannot show. */
export function sql(wallet, statement) {
  const ledger = readdirSync(wallet.dir).find((name) => /^practice-.*\.sqlite$/.test(name));
  // Purser may be writing at that moment.
  const args = ['-cmd', '.timeout 60000', join(wallet.dir, ledger), statement];
  return execFileSync('sqlite3', args, { encoding: 'utf8' });
}

/** Moves the approval of every batch `millis` into the past. */
export const age = (wallet, millis) =>
  sql(
    wallet,
    `UPDATE batches SET approved_at = approved_at - ${millis}, renewed_at = renewed_at - ${millis}`,
  );

/** The same wallet in a copy of its data folder. */
export function copyOf(wallet) {
  const copy = Object.assign(new Wallet(wallet.chain), { address: wallet.address });
  cpSync(wallet.dir, copy.dir, { recursive: true });
  return copy;
}

/** The command in the first piece of advice in `text` that starts with `purser batch`. */
export const advised = (text) => text.match(/`purser (batch [^`]*)`/)[1].split(' ');
