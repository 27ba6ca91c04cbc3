// Paying and starting over links like real ones, beside `@nimiq/core` on the same links. Both are
// told three history nodes that are no validators. The arguments may name some of `PARTS`.

import { rows } from '../support/lists.js';
import { Network, WALLET } from '../support/network.js';
import { Wallet } from '../support/purser.js';
import { report } from './measure.js';
import { begin, pay, reportFill, reportMemory, reportRates, reportStarts, webClient } from './runs.js';

const SEEDS = ['a', 'b', 'c'];
const MAINNET = { blocksPerBatch: 60, batchesPerEpoch: 720, validityBatches: 120 };
const link = (roundTrip) => ({ roundTrip, bitsPerSecond: 20e6 });

async function onNetwork(options, work) {
  // `@nimiq/core` looks a hash up only at a peer that offers the time before the genesis block.
  const seed = { role: 'indexed', earlyHistory: true };
  const nodes = {
    v0: { role: 'history', validator: 0 },
    ...Object.fromEntries(SEEDS.map((it) => [it, seed])),
  };
  const network = await Network.start({ nodes, seeds: SEEDS, judge: 'a', ...options });
  try {
    network.impair(link(200), [WALLET]);
    await work(network, await Wallet.create(network, { nim: 10_000 }));
  } finally {
    await network.stop();
  }
}

const web = (network) =>
  webClient(
    network,
    SEEDS.map((name) => network.nodes[name].relay.peer),
  );

/** Returns the whole command's rows a second. */
async function tenThousand(network, name, percent, limit) {
  const wallet = await Wallet.create(network, { nim: 1_000 });
  const run = await pay(wallet, rows(name, 10_000), [], network.nodes.v0);
  const whole = run.toApproval + run.seconds;
  await reportFill(name, wallet, run.batch, { percent });
  report(
    `${name}: whole command to the last proof`,
    `${whole.toFixed(1)} s, of which ${run.toApproval.toFixed(1)} before the approval`,
    limit && `under ${limit} s`,
    !limit || whole < limit,
  );
  reportMemory(name, run.megabytes);
  return 10_000 / whole;
}

function reportBeginning(name, { toApproval, toFirst }) {
  report(`${name}: start to the approval`, `${toApproval.toFixed(1)} s`);
  report(
    `${name}: approval to the first in the mempool`,
    `${toFirst.toFixed(1)} s`,
    'under 5 s',
    toFirst < 5,
  );
}

const PARTS = {
  start: () =>
    onNetwork({ builtIn: true }, async (network, wallet) => reportStarts(wallet, await web(network), 2.5)),

  rate: () =>
    onNetwork({ builtIn: true }, async (network) => {
      const ours = await tenThousand(network, '200 ms', 97, 24);
      reportRates(ours, await (await web(network)).rowsPerSecond(), 200);
    }),

  fill: () =>
    onNetwork({ shape: MAINNET }, async (network) => {
      network.impair({ cut: true }, [WALLET], ['v0']);
      await tenThousand(network, '200 ms, no validator in reach', 97, 24);
      network.impair(link(300), [WALLET]);
      await tenThousand(network, '300 ms, no validator in reach', 90);
    }),

  long: () =>
    onNetwork({ shape: MAINNET }, async (network, wallet) => {
      const [list, name] = [rows('long', 100_000), '100,000 new, checked ahead'];
      const run = await pay(wallet, list, ['--check-while-paying'], network.nodes.v0);
      reportBeginning(name, run);
      await reportFill(name, wallet, run.batch);
      report(`${name}: whole command to the last proof`, `${(run.toApproval + run.seconds).toFixed(1)} s`);
      reportMemory(name, run.megabytes);
      const again = await begin(wallet, list, ['--again'], network.nodes.v0);
      await again.paying.kill();
      reportBeginning('100,000 paid before', again);
      reportMemory('100,000 paid before, until then', again.memory.stop());
    }),
};

const asked = process.argv.slice(2);
for (const name of asked.length ? asked : Object.keys(PARTS)) await PARTS[name]();
