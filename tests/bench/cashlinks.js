// Taking Cashlinks back, beside the one batch that filled them. The argument is how many.

import assert from 'node:assert/strict';
import { Chain } from '../support/chain.js';
import { Wallet } from '../support/purser.js';
import { report } from './measure.js';

const LINKS = Number(process.argv[2] ?? 500);
const chain = await Chain.start();

try {
  const wallet = await Wallet.create(chain, { nim: LINKS });
  const timed = async (...args) => {
    const started = performance.now();
    await wallet.ok(['cashlink', ...args, '--yes']);
    return (performance.now() - started) / 1000;
  };
  const made = await timed('create', 1, '--count', LINKS, '--wait', 'included');
  assert.equal(await chain.balance(wallet.address), 0);
  const back = await timed('take-back');
  assert.equal(await chain.balance(wallet.address), LINKS * 100_000);
  report(`${LINKS} Cashlinks: made and filled`, `${made.toFixed(1)} s`);
  report(`${LINKS} Cashlinks: taken back`, `${back.toFixed(1)} s`, 'at most 3 s more', back <= made + 3);
} finally {
  await chain.stop();
}
