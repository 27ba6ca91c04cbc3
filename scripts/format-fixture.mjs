#!/usr/bin/env node
// Makes the next set in tests/fixtures/formats/ with the real `purser`: a data folder, a backup of it,
// and what this version reads from them. Run it when a stored format has changed; it takes two minutes.

import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join, relative } from 'node:path';
import { Chain } from '../tests/support/chain.js';
import { address, csv, rows } from '../tests/support/lists.js';
import { Owner, TWELVE_WORDS, fundedOwner } from '../tests/support/owner.js';
import { fixture, vectors } from '../tests/support/paths.js';
import { Wallet } from '../tests/support/purser.js';
import { MINIMUM_STAKE, VALIDATOR, makeStakers, sendRewardsTo } from '../tests/support/stakers.js';
import { until } from '../tests/support/wait.js';

/** Commands that need no chain, and between them show all that is stored. */
const QUESTIONS = [
  'account list',
  'contact list',
  'settings',
  'batch list',
  'batch show 1',
  'batch show 2',
  'batch show 3',
  'batch show 4',
  'batch show 5',
  'batch show 6',
  'history --offline --all',
  'cashlink export',
  `export words --account ${new Owner(null, TWELVE_WORDS).address.replaceAll(' ', '')}`,
  `pool statement --validator ${VALIDATOR.replaceAll(' ', '')}`,
];
/** Left out: the logs, and all of the practice chain but its name, by which the ledger is found. */
const KEPT = /^(?!logs|practice\/(?!chain\.json))/;

let number = 1;
while (existsSync(fixture('formats', String(number)))) number++;
const set = fixture('formats', String(number));

const chain = await Chain.start();
const wallet = new Wallet(undefined, { dir: chain.dir });
await wallet.ok(['import', '--words-file', wallet.file('words', vectors.account.words)]);
await wallet.ok(['import', '--words-file', wallet.file('legacy', vectors.legacyAccount.words), '--legacy']);
const first = vectors.account.addresses[0];
await wallet.ok(['account', 'rename', first, 'Payroll']);
await wallet.ok(['contact', 'add', 'Zoë Müller', address('finished/0')]);
await wallet.ok(['contact', 'add', 'Landlord', address('landlord')]);
await chain.fund(first, 100);

const finished = rows('finished', 3).map((row, index) => ({
  ...row,
  label: `Payee ${index + 1}`,
  message: 'Grüße, May',
}));
const now = ['--from', first, '--yes', '--wait', 'included'];
await wallet.ok(['pay', wallet.file('finished.csv', csv(finished)), '--fee', 138, ...now]);

const stopped = rows('stopped', 24);
const paying = wallet.start(['pay', wallet.file('stopped.csv', csv(stopped)), '--rate', 1, ...now]);
await until('the first row', () => chain.balance(stopped[0].address));
await paying.kill();
assert.ok((await wallet.ok(['batch', 'stop', 2])).cancelled > 0, 'the batch was paid before it was stopped');
await wallet.run(['batch', 'resume', 2]);
const gift = JSON.stringify({ value: 50_000, message: 'Happy birthday', theme: 6 });
await wallet.ok(['request', 'createCashlink', '-', '--from', first, '--yes'], { input: gift });

const keyed = rows('keyed', 3);
const may = (listed) => ['pay', wallet.file('may.csv', csv(listed)), '--id', 'may', ...now];
await wallet.ok(may(keyed.slice(0, 2)));
await wallet.ok([...may(keyed), '--amend', 4]);
await wallet.ok(['batch', 'rename', 5, 'May, corrected']);
const [staker] = await makeStakers(chain, [MINIMUM_STAKE], { validator: null });
const euros = `address,Amount (EUR),Restake\n${staker.address},0.01,yes\n${address('euros')},0.02,no\n`;
await wallet.ok(['pay', wallet.file('euros.csv', euros), '--currency', 'EUR', '--price', '0.0012', ...now]);
const twoAmounts = wallet.file('net.csv', `address,Gross,Net\n${keyed[0].address},10,8\n`);
await wallet.ok(['check', twoAmounts, '--columns', 'amount=Net', '--remember']);
for (const batch of [1, 3, 5, 6]) await wallet.ok(['batch', 'resume', batch]);

const stakers = (await makeStakers(chain, [MINIMUM_STAKE])).map(({ address }) => address).join('\n');
await sendRewardsTo(chain, first);
const terms = ['--percent', '2.5', '--stakers', wallet.file('stakers.txt', stakers)];
await wallet.ok(['pool', 'start', '--validator', VALIDATOR, ...terms, '--yes']);

const phone = await fundedOwner(chain, 1, TWELVE_WORDS);
await phone.pay(first, 20_000, { from: await phone.htlc(50_000) });
await wallet.ok(['import', '--words-file', wallet.file('twelve', TWELVE_WORDS)]);
await wallet.ok(['contract', 'list']);

await wallet.ok(['history', '--all']);
await wallet.ok(['note', (await wallet.ok(['batch', 'show', 1])).rows[0].hash, 'Paid a day early']);
await wallet.ok(['settings', 'sync', 'light']);
await chain.stop();

const answers = {};
for (const question of QUESTIONS) answers[question] = await wallet.ok(question.split(' '));
const backup = join(wallet.home, 'backup');
await wallet.ok(['backup', 'create', backup]);

const filter = (path) => KEPT.test(relative(wallet.dir, path).replaceAll('\\', '/'));
const kept = join(wallet.home, 'set');
cpSync(wallet.dir, join(kept, 'data'), { recursive: true, filter });
cpSync(backup, join(kept, 'backup'));
writeFileSync(join(kept, 'answers.json'), `${JSON.stringify(answers, null, 1)}\n`);

for (const entry of readdirSync(kept, { recursive: true, withFileTypes: true }).filter((e) => e.isFile())) {
  const bytes = readFileSync(join(entry.parentPath, entry.name));
  for (const path of [basename(wallet.home), basename(wallet.dir), join(homedir(), '/')])
    assert.ok(!bytes.includes(path), `${entry.name} names a path of this computer`);
}
cpSync(kept, set, { recursive: true });
console.log(`Made ${set}`);
