// What a batch's screen says while the network or its funds keep it from going on. `scripts/soak` runs it.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { address, csv, nim, rows, total } from '../support/lists.js';
import { NODES, Network, WALLET } from '../support/network.js';
import { Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';
import { open } from '../support/window.js';

/** Opens the window, and has it begin to pay `list` at `rate` rows a second. */
async function paying(t, wallet, list, rate) {
  const app = await open(t, wallet);
  const page = app.wallet;
  await page.click('Pay a list');
  app.chooseFile(wallet.file('wages.csv', csv(list)));
  await page.click('Choose a file');
  await page.click('Options');
  await page.fill('Pace', String(rate));
  await page.click('Save');
  await page.click(`Pay ${list.length} rows`);
  await app.approve();
  await page.see(new RegExp(`[1-9]\\d* of ${list.length} paid`));
  return app;
}

/** The recipients who hold their amount, by the word of `node`. Nobody may hold another. */
async function paidOf(node, list) {
  const paid = [];
  for (const row of list) {
    const balance = await node.balance(row.address);
    assert.ok([0, row.luna].includes(balance), `${row.address} holds ${balance}`);
    if (balance) paid.push(row);
  }
  return paid;
}

const rowsOf = async (wallet) => (await wallet.ok(['batch', 'show', 1])).rows;

test('reverted rows are named, and paid once', async (t) => {
  const network = await Network.start();
  t.after(() => network.stop());
  const wallet = await Wallet.create(network, { nim: 100 });
  const list = rows('reverted', 600);
  const app = await paying(t, wallet, list, 3);

  let reverted = [];
  for (let tries = 0; tries < 6 && reverted.length === 0; tries++) {
    const { height, heal } = await network.fork([WALLET, 'indexed', 'plain']);
    if (await network.isSkipped(height, 'full'))
      reverted = (await rowsOf(wallet)).filter(({ block }) => block === height);
    heal();
    if (reverted.length === 0) await network.untilInStep();
  }
  assert.ok(reverted.length > 0, 'no fork came about');
  await app.notice('reverted', /The network replaced a block that held \d+ payment/);

  await app.wallet.call('pace_batch', { id: 1, rate: null });
  await app.wallet.see('Paid and final');
  assert.doesNotMatch(await app.wallet.text(), /replaced a block/);
  await network.assertPaid(list);
  for (const { hash, block } of reverted)
    assert.ok((await network.rpc('getTransactionByHash', hash)).blockNumber > block);
});

test('a paused batch, and one whose funds have gone', async (t) => {
  const network = await Network.start({
    nodes: { node: { role: 'indexed', validator: 0 } },
    seeds: ['node'],
    judge: 'node',
  });
  t.after(() => network.stop());
  const list = rows('paused', 150).map((row) => ({ ...row, luna: 100_000 }));
  const wallet = await Wallet.create(network, { nim: nim(total(list)) });
  const copy = await Wallet.create(network, { words: wallet.words });
  for (const each of [wallet, copy]) await each.ok(['settings', 'peers', network.nodes.node.relay.peer]);
  const app = await paying(t, wallet, list, 1);
  const page = app.wallet;
  const settled = async () => {
    await until('the released rows', async () => !(await wallet.counts()).sent);
    await network.untilBlocks(5);
    const { length } = await paidOf(network, list);
    await page.see(`${length} of ${list.length} paid`);
    return length;
  };

  await t.test('paused', async () => {
    await page.click('Pause');
    await app.notice('paused', 'This batch is paused');
    const paid = await settled();
    await network.untilBlocks(5);
    assert.equal((await paidOf(network, list)).length, paid);
  });

  await t.test('short of funds', async () => {
    const paid = await settled();
    const gone = list.length - paid - 3;
    await copy.ok(['send', address('elsewhere'), gone, '--yes', '--wait', 'included']);
    await page.click('Resume');
    await page.see(`${paid + 3} of ${list.length} paid`);
    await app.notice('short-of-funds', new RegExp(`does not cover.*Add ${gone} NIM`));
    assert.equal(await settled(), paid + 3);

    await network.fund(wallet.address, gone);
    await page.gone('The balance does not cover');
    await page.call('pace_batch', { id: 1, rate: null });
    await page.see(`${list.length} of ${list.length} paid`);
    await network.assertPaid(list);
    assert.equal(await network.balance(wallet.address), 0);
  });
});

test('rows that no peer can prove end as unknown, and are not paid again', async (t) => {
  const { plain, full } = NODES;
  const network = await Network.start({
    nodes: { validator: { role: 'history', validator: 0 }, plain, full, indexed: NODES.indexed },
    shape: { blocksPerBatch: 10, batchesPerEpoch: 6, validityBatches: 6 },
    // These three are the quorum once the index is gone.
    seeds: ['validator', 'plain', 'full'],
  });
  t.after(() => network.stop());
  const { validator, indexed } = network.nodes;
  const wallet = await Wallet.create(network, { nim: 100 });
  const list = rows('unknown', 15);
  const app = await paying(t, wallet, list, 1);
  const page = app.wallet;

  await indexed.stop();
  await app.notice('no-proofs', 'No peer tells');
  await until('the end of their validity', async () => {
    const { unknown, sent, signed } = await wallet.counts();
    return unknown && !sent && !signed;
  });
  await app.notice('unknown', /The outcome of \d+ rows is unknown/);
  assert.doesNotMatch(await page.text(), /Pay the rest|Partly paid/);
  await page.click('Check again');
  await app.notice('unknown-checked', /The outcome of \d+ rows is unknown/);
  await validator.assertPaid(list);

  await indexed.resume();
  await page.see('Paid and final');
  await validator.assertPaid(list);
});
