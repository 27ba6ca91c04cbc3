// Cashlinks, judged by the node.

import assert from 'node:assert/strict';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { KeyPair, PrivateKey } from '@nimiq/core';
import { Chain } from '../support/chain.js';
import { expectations } from '../support/expected.js';
import { Wallet } from '../support/purser.js';
import { sql } from '../support/runs.js';
import { until } from '../support/wait.js';

const NIM = 100_000;
const SOON = ['--wait', 'included'];
const chain = await Chain.start();
after(() => chain.stop());

describe('Cashlinks', () => {
  const keyOf = (link) => Buffer.from(link.split('#')[1], 'base64url').subarray(0, 32);
  const addressOf = (link) =>
    KeyPair.derive(new PrivateKey(keyOf(link)))
      .toAddress()
      .toUserFriendlyAddress();
  const states = ({ cashlinks }) => cashlinks.map(({ state }) => state).sort();

  test('are made for each fixture as expected, or not at all', async () => {
    const giver = await Wallet.create(chain, { nim: 4000 });
    const create = (...args) => giver.run(['cashlink', 'create', '--yes', '--list', ...args]);
    const terms = ({ cashlinks }) => cashlinks.map(({ label, luna }) => ({ label, luna }));
    for (const { name, file, refused, rows, errorLines = [] } of expectations('guesses', 'cashlinks')) {
      const { code, json } = await create(file);
      assert.equal(code, refused ? 3 : 0, name);
      if (rows) assert.deepEqual(terms(json), rows, name);
      else assert.equal(json.error.code, 'list_refused', name);
      for (const line of errorLines) assert.ok(json.error.message.includes(`Line ${line}: `), name);
    }
    const { json } = await create(giver.file('gifts.csv', 'name,amount\nAda,4\nTotal,4'), '--totals', 'skip');
    assert.deepEqual(terms(json), [{ label: 'Ada', luna: 4 * NIM }]);
    assert.equal(await chain.balance(giver.address), 4000 * NIM - 375_050_500 - 4 * NIM);
    await giver.fails(2, ['cashlink', 'create', '1', '--totals', 'skip', '--yes']);
  });

  test('give a wallet their amount once, however much they hold', async () => {
    const giver = await Wallet.create(chain, { nim: 1 });
    const [{ link }] = (await giver.ok(['cashlink', 'create', '1', '--yes'])).cashlinks;
    await chain.fund(addressOf(link), '0.5');
    const [first, second] = [await Wallet.create(chain), await Wallet.create(chain)];
    const claim = ['cashlink', 'claim', '-', '--yes', ...SOON];
    await first.ok(claim, { input: link });
    assert.equal((await first.fails(3, claim, { input: link })).code, 'cashlink_claimed');
    await second.ok(claim, { input: link });
    assert.equal(await chain.balance(second.address), NIM / 2);
    await chain.fund(addressOf(link), 500);
    await second.ok(claim, { input: link });
    assert.deepEqual([await chain.balance(first.address), await chain.balance(second.address)], [NIM, NIM]);
  });

  test('are made for a list, claimed, recovered from the words, and taken back', async () => {
    const giver = await Wallet.create(chain, { nim: 10 });
    const guest = await Wallet.create(chain);
    const list = giver.file('guests.csv', 'Name,Amount,Message\nAda,1,Grüße\n<b>Bo</b>,2,\n=Cy,3,\n');
    const create = ['cashlink', 'create', '--list', list, '--yes'];
    const { cashlinks: made } = await giver.ok(create);
    assert.deepEqual(
      made.map(({ label }) => label),
      ['Ada', '<b>Bo</b>', '=Cy'],
    );
    for (const { link, luna } of made) assert.equal(await chain.balance(addressOf(link)), luna);
    const again = await giver.run(create);
    assert.ok(again.code === 0 || again.json.error.code === 'already_paid', again.stdout);
    assert.equal(await chain.balance(giver.address), 4 * NIM, 'the same list is not filled twice');

    const claim = ['cashlink', 'claim', '-', '--yes', ...SOON];
    await guest.ok(claim, { input: made[0].link, password: false });
    assert.equal(await chain.balance(guest.address), NIM);
    assert.equal((await guest.fails(3, claim, { input: made[0].link })).code, 'cashlink_empty');
    assert.deepEqual(states(await giver.ok(['cashlink', 'list'])), ['claimed', 'unclaimed', 'unclaimed']);

    const page = join(giver.home, 'links.html');
    await giver.ok(['cashlink', 'export', '--output', page]);
    const html = readFileSync(page, 'utf8');
    assert.deepEqual(
      [html.match(/<svg/g).length, html.includes(made[1].link), html.includes('<b>')],
      [2, true, false],
    );
    assert.doesNotMatch(html, /Bo&lt;|>=Cy/, 'labels are private');
    assert.match(html, />1 \/ 2<[^]*>2 \/ 2</);
    if (process.platform !== 'win32') assert.equal(statSync(page).mode & 0o077, 0);

    const heir = await Wallet.create(chain, { words: giver.words });
    const [fresh] = (await heir.ok(['cashlink', 'create', '0.5', '--yes'])).cashlinks;
    assert.ok(!made.some(({ address }) => address === fresh.address), 'no key is used twice');
    assert.deepEqual(states(await heir.ok(['cashlink', 'recover'])), [
      'claimed',
      'unclaimed',
      'unclaimed',
      'unclaimed',
    ]);
    const { returned, luna } = await heir.ok(['cashlink', 'take-back', '--yes']);
    assert.deepEqual([returned, luna], [3, 5.5 * NIM]);
    assert.equal(await chain.balance(giver.address), 9 * NIM);
    assert.deepEqual(states(await heir.ok(['cashlink', 'list'])), [
      'claimed',
      'returned',
      'returned',
      'returned',
    ]);
  });

  // A peer tells of 250 addresses at most.
  test('are taken back together, through a kill, and again if one is refilled', async () => {
    const [giver, guest] = [await Wallet.create(chain, { nim: 260 }), await Wallet.create(chain)];
    const { cashlinks } = await giver.ok(['cashlink', 'create', 1, '--count', 260, '--yes', ...SOON]);
    await guest.ok(['cashlink', 'claim', '-', '--yes', ...SOON], { input: cashlinks[7].link });
    const takeBack = ['cashlink', 'take-back', '--yes'];
    const killed = giver.start(takeBack);
    await until('the signatures', () => Number(sql(giver, 'SELECT count(*) FROM batches')) > 1, {
      every: 10,
    });
    await killed.kill();
    assert.equal(Number(sql(giver, 'SELECT count(*) FROM batches')), 260);
    const { code, json } = await giver.run(takeBack);
    assert.ok(code === 0 || json.error?.code === 'no_cashlinks', JSON.stringify(json));
    assert.deepEqual(
      [await chain.balance(giver.address), await chain.balance(guest.address)],
      [259 * NIM, NIM],
    );

    await chain.fund(cashlinks[0].address, 2);
    assert.ok(states(await giver.ok(['cashlink', 'list'])).includes('unclaimed'));
    assert.equal((await giver.ok(takeBack)).luna, 2 * NIM);
    assert.equal(await chain.balance(giver.address), 261 * NIM);
  });
});
