// Restake rows filling blocks. `--mainnet-parameters` pays on the chain of long epochs.

import assert from 'node:assert/strict';
import { Chain } from '../support/chain.js';
import { csv, total } from '../support/lists.js';
import { Wallet } from '../support/purser.js';
import { MINIMUM_STAKE, makeStakers, stakes } from '../support/stakers.js';
import { report } from './measure.js';
import { reportFill } from './runs.js';

/** An `AddStake` takes 187 bytes and one for its result, of the 100,000 of a block's body. */
const BLOCK = 531;
const STAKERS = 10_000;
const chain = await Chain.start(...(process.argv.includes('--mainnet-parameters') ? [] : ['--short-epochs']));

try {
  const stakers = await makeStakers(chain, Array(STAKERS).fill(MINIMUM_STAKE));
  const list = stakers.map(({ address }, index) => ({ address, luna: 1001 + (index % 997) }));
  const wallet = await Wallet.create(chain, { nim: 10_000 });
  const started = performance.now();
  const result = await wallet.ok(['pay', wallet.file('list.csv', csv(list)), '--restake', '--yes']);
  const seconds = (performance.now() - started) / 1000;
  assert.deepEqual(result.counts, { final: STAKERS });

  const staked = await stakes(chain);
  const exact = list.filter(({ address, luna }) => staked.get(address) === MINIMUM_STAKE + luna).length;
  assert.equal(await chain.balance(wallet.address), 1_000_000_000 - total(list));

  const name = `${STAKERS.toLocaleString('en')} restake rows`;
  await reportFill(name, wallet, result.batch, { fits: BLOCK });
  report(`${name}: stakes that are exact`, exact.toLocaleString('en'), 'all', exact === STAKERS);
  report(`${name}: start to finality`, `${seconds.toFixed(1)} s, with the check of the stakers`);
} finally {
  await chain.stop();
}
