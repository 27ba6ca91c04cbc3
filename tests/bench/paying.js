// Paying and starting at no distance, beside `@nimiq/core`, on one chain. That client can join only
// the short-epoch chain; `--mainnet-parameters` pays on the other kind, without the comparisons.

import { Chain } from '../support/chain.js';
import { rows } from '../support/lists.js';
import { Wallet } from '../support/purser.js';
import { report } from './measure.js';
import { pay, reportFill, reportMemory, reportRates, reportStarts, webClient } from './runs.js';

const compare = !process.argv.includes('--mainnet-parameters');
const chain = await Chain.start(...(compare ? ['--short-epochs'] : []));

async function measure(count) {
  const wallet = await Wallet.create(chain, { nim: 10_000 });
  const { batch, toFirst, seconds, megabytes } = await pay(wallet, rows(`bench/${count}`, count));
  const name = `${count.toLocaleString('en')} rows`;
  await reportFill(name, wallet, batch);
  report(
    `${name}: approval to the first in the mempool`,
    `${toFirst.toFixed(2)} s`,
    'under 1 s',
    toFirst < 1,
  );
  report(
    `${name}: approval to the last proof stored`,
    `${seconds.toFixed(1)} s, ${(count / seconds).toFixed(0)} rows a second`,
  );
  reportMemory(name, megabytes);
  return { wallet, perSecond: count / seconds };
}

try {
  const small = await measure(10_000);
  if (compare) {
    const { peer, mirrors } = JSON.parse(chain.process.seen.stdout);
    const web = await webClient(chain, [peer, ...mirrors]);
    await reportStarts(small.wallet, web, 5);
    reportRates(small.perSecond, await web.rowsPerSecond(), 150);
  }
  const large = await measure(100_000);
  const growth = (10 * small.perSecond) / large.perSecond;
  report('Ten times the rows take', `${growth.toFixed(1)} times as long`, 'linear', growth <= 11);
} finally {
  await chain.stop();
}
