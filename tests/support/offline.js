// A wallet for the commands that need no chain.

import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { after } from 'node:test';
import { vectors } from './paths.js';
import { Wallet } from './purser.js';

/** The vectors' account. The test file fails if any of its commands starts a chain. */
export async function offlineWallet() {
  const wallet = await Wallet.create(null, { words: vectors.account.words });
  after(() => assert.ok(!existsSync(join(wallet.dir, 'practice')), 'none of this started a chain'));
  /** The code with which a command is refused. */
  const code = async (...args) => (await wallet.fails(3, args)).code;
  return { wallet, code };
}
