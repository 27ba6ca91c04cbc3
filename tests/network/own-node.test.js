// An own node that offers HTTP alone, and what else one node can show.

import assert from 'node:assert/strict';
import { after, describe, it } from 'node:test';
import { PATH, gateway } from '../support/gateway.js';
import { Network } from '../support/network.js';
import { vectors } from '../support/paths.js';
import { Paying, logOf } from '../support/paying.js';
import { Wallet } from '../support/purser.js';

const lone = (orders) =>
  Network.start({
    nodes: { node: { role: 'indexed', validator: 0, ...orders } },
    seeds: ['node'],
    judge: 'node',
  });
const network = await lone();
after(() => network.stop());

async function overHttp(t, options) {
  const [wallet, door] = await Promise.all([Wallet.create(network, options), gateway(t, network)]);
  await wallet.ok(['settings', 'node', door.url]);
  return { wallet, door };
}

describe('an own node', { concurrency: true }, () => {
  it('is polled over HTTP, and a wrong path is named without the secret in it', async (t) => {
    const { wallet, door } = await overHttp(t, { nim: 100 });
    await new Paying(wallet, 'http', 150).finished();
    const { transactions, complete } = await wallet.ok(['history', '--all']);
    assert.deepEqual([transactions.length, complete], [151, true]);

    await wallet.ok(['settings', 'node', `${door.url}-mistyped`]);
    const { message } = await wallet.fails(1, ['balance', '--connect-timeout', 5]);
    assert.match(message, /answers 404 Not Found/);
    assert.ok(!(message + logOf(wallet)).includes(PATH));
  });

  it('has its times in seconds dated right, and its silence counted as no try', async (t) => {
    const { wallet, door } = await overHttp(t, { nim: 1 });
    const [oldest] = await network.rpc('getTransactionsByAddress', wallet.address, 1, null);
    await network.fund(wallet.address, 2);
    const change = (how) => {
      door.rewrite = (_, answer) => answer.result?.data?.hash === oldest.hash && how(answer);
    };
    change((answer) => {
      delete answer.result;
      answer.error = { code: -32603, message: 'Internal error', data: 'Too busy' };
    });
    assert.match((await wallet.fails(1, ['history'])).message, /Too busy/);
    assert.match((await wallet.run(['history', '--offline'])).stderr, /not been fetched to its beginning/);

    // A chain that was made here has no time before proof of stake, whose entries look like this.
    change((answer) => (answer.result.data.timestamp = Date.UTC(2019, 3, 14) / 1000));
    const { transactions, complete } = await wallet.ok(['history']);
    assert.deepEqual([transactions.length, complete], [2, true]);
    assert.equal(transactions[1].time, Date.UTC(2019, 3, 14));
  });

  it('shows an import the funds on an address far beyond the gap', async (t) => {
    const { words } = vectors.account;
    const first = await Wallet.create(network, { words });
    let far;
    for (let index = 1; index <= 30; index++) far = (await first.ok(['address', 'add'])).address;
    await network.fund(far, 7);
    const { wallet } = await overHttp(t, { words });
    const { addresses } = await wallet.ok(['balance']);
    assert.deepEqual(
      addresses.map(({ address, luna }) => [address, luna]),
      [
        [wallet.address, 0],
        [far, 700_000],
      ],
    );
  });

  it('has its refusal shown, and takes the same payments once it allows them', async (t) => {
    const strict = await lone();
    t.after(() => strict.stop());
    const restart = async (minFee) => {
      await strict.nodes.node.stop();
      await strict.nodes.node.resume({ minFee });
    };
    const wallet = await Wallet.create(strict, { nim: 10 });
    await wallet.ok(['settings', 'node', strict.url]);
    await restart(500);
    const paying = new Paying(wallet, 'refused', 5);
    await paying.says(/paying\. Your node refuses the payments: .*minimum fee/);
    await restart(0);
    await paying.finished();
  });
});
