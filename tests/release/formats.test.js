// What an earlier version stored still opens, and the commands still answer as they did.
// Each set was made by scripts/format-fixture.mjs. Never change one to make this pass.

import assert from 'node:assert/strict';
import { cpSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { address, csv, rows } from '../support/lists.js';
import { fixture, vectors } from '../support/paths.js';
import { Wallet } from '../support/purser.js';

/** `actual` without the fields that `earlier` lacks: a later version may add some. */
function asKnownTo(earlier, actual) {
  if (typeof earlier !== 'object' || typeof actual !== 'object' || !earlier || !actual) return actual;
  if (Array.isArray(actual)) return actual.map((item, index) => asKnownTo(earlier[index], item));
  return Object.fromEntries(Object.keys(earlier).map((key) => [key, asKnownTo(earlier[key], actual[key])]));
}

async function assertContents(wallet, set) {
  const answers = {};
  for (const [question, earlier] of Object.entries(JSON.parse(readFileSync(join(set, 'answers.json'))))) {
    answers[question] = await wallet.ok(question.split(' '));
    assert.deepEqual(asKnownTo(earlier, answers[question]), earlier, question);
  }

  // The recorded answers came from Purser itself. These come from what was put in.
  assert.deepEqual(
    answers['contact list'].contacts.map((contact) => [contact.name, contact.address]),
    [
      ['Landlord', address('landlord')],
      ['Zoë Müller', address('finished/0')],
    ],
  );
  assert.equal(answers.settings.sync, 'light');
  const finished = answers['batch show 1'].rows;
  assert.deepEqual(
    finished.map(({ address, luna, state }) => ({ address, luna, state })),
    rows('finished', 3).map((row) => ({ ...row, state: 'final' })),
  );
  const { final, cancelled } = answers['batch show 2'].counts;
  assert.ok(final > 0 && cancelled > 0 && final + cancelled === 24);
  const noted = answers['history --offline --all'].transactions.find(({ hash }) => hash === finished[0].hash);
  assert.deepEqual([noted.message, noted.note, noted.fee], ['Grüße, May', 'Paid a day early', 138]);

  if (answers['batch show 5']) {
    const keyed = rows('keyed', 3);
    const pay = (listed) => ['pay', wallet.file('may.csv', csv(listed)), '--id', 'may', '--yes'];
    assert.deepEqual((await wallet.ok(pay(keyed))).listCounts, { final: 3 });
    assert.equal((await wallet.fails(3, pay(keyed.slice(1)))).code, 'id_conflict');
    const twoAmounts = wallet.file('net.csv', `address,Gross,Net\n${keyed[0].address},20,16\n`);
    assert.equal((await wallet.ok(['check', twoAmounts])).totalLuna, 1_600_000);
  }

  const [{ message, signer, signature }] = vectors.messages;
  assert.equal((await wallet.ok(['message', 'sign', message, '--from', signer])).signature, signature);
  assert.equal((await wallet.ok(['export', 'words', '--account', signer])).words, vectors.account.words);
}

const sets = readdirSync(fixture('formats')).filter((name) => /^\d+$/.test(name));
assert.ok(sets.includes('1'));

for (const number of sets) {
  const set = fixture('formats', number);

  test(`the data folder of set ${number} opens`, async () => {
    const wallet = new Wallet();
    cpSync(join(set, 'data'), wallet.dir, { recursive: true });
    await assertContents(wallet, set);
  });

  test(`the backup of set ${number} restores`, async () => {
    const wallet = new Wallet();
    // A backup holds a practice chain's ledger, and not the chain that names it.
    cpSync(join(set, 'data/practice'), join(wallet.dir, 'practice'), { recursive: true });
    await wallet.ok(['backup', 'restore', join(set, 'backup')]);
    await assertContents(wallet, set);
  });
}
