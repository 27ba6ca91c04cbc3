// Answers that are remembered for files with the same headings, as a script meets them.

import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import test from 'node:test';
import { address } from '../support/lists.js';
import { Wallet } from '../support/purser.js';

const NIM = 100_000;
const [A, B] = [address('a'), address('b')];
const MAY = `Wallet,Gross,Net,Paid\n${A},10,8,\n${B},20,16,yes`;
const JUNE = `Payroll for June\nwallet;GROSS;net;Paid\n${A};30;24;yes\n${B};40;32;`;

/** `check` in a data folder of its own. `total` gives NIM, or else what is asked or wrong. */
function folder() {
  const wallet = new Wallet();
  const check = (input, ...flags) => wallet.run(['check', '-', ...flags], { input });
  const total = async (...args) => {
    const { code, json } = await check(...args);
    return code === 0 ? json.totalLuna / NIM : (json.question?.kind ?? json.problems[0].code);
  };
  return { wallet, check, total };
}

test('an answer is remembered on request, shown with its flags, and can be undone', async () => {
  const { wallet, check, total } = folder();
  const answer = ['--columns', 'amount=Net', '--skip', 'Paid=yes'];
  assert.equal(await total(MAY, ...answer), 8);
  assert.equal(await total(JUNE), 'column');
  assert.equal(existsSync(wallet.dir), false);

  assert.equal(await total(MAY, ...answer, '--remember'), 8);
  const { json } = await check(JUNE);
  assert.deepEqual([json.totalLuna, json.reading.remembered], [32 * NIM, answer.join(' ')]);
  const { stdout } = await wallet.run(['check', '-'], { input: JUNE, json: false });
  assert.match(stdout, /^Remembered for these headings: --columns amount=Net --skip Paid=yes \(--forget/m);
  assert.deepEqual((await folder().check(JUNE, ...json.reading.flags.split(' '))).json.rows, json.rows);

  assert.equal(await total(JUNE, '--no-remembered'), 'column');
  assert.equal(await total(JUNE, '--columns', 'amount=Gross'), 70);
  assert.equal(await total(MAY.replace('Gross,Net', 'Net,Gross')), 'column');
  assert.equal(await total(MAY, '--for', 'cashlinks'), 'column');
  assert.equal(await total(MAY), 8);
  assert.equal(await total(JUNE, '--forget'), 'column');
  assert.equal(await total(MAY), 'column');
});

test('it never makes a list that needs no answer pay otherwise', async () => {
  const { wallet, check, total } = folder();
  const list = (paid) => `Wallet,Amount,Paid\n${A},10,\n${B},20,${paid}`;
  assert.equal(await total(list('yes'), '--skip', 'Paid=yes', '--remember'), 10);
  const same = await check(list(''));
  assert.deepEqual([same.code, same.json.reading.remembered, same.json.problems], [0, null, []]);

  const error = await wallet.fails(3, ['pay', '-', '--yes'], { input: list('yes') });
  assert.match(error.message, /An answer is remembered .*--skip Paid=yes.*--no-remembered/s);
  assert.equal(await total(list('yes'), '--no-remembered'), 30);
  assert.equal(await total(list('yes'), '--skip', 'Paid=yes'), 10);
});

test('a decimal mark or a unit holds only for the doubt that it settled', async () => {
  const { total } = folder();
  assert.equal(await total(`Adresse;Betrag\n${A};1.500`, '--decimal', 'comma', '--remember'), 1500);
  assert.equal(await total(`Adresse;Betrag\n${B};2.500`), 2500);
  assert.equal(await total(`Adresse;Betrag\n${B};2.5`), 2.5);
  assert.equal(await total(`Adresse,Betrag\n${B},2.500`), 'decimal');

  const titled = (title) => `${title}\nAddress,Amount\n${A},500`;
  assert.equal(await total(titled('May, amounts in luna'), '--unit', 'luna', '--remember'), 0.005);
  assert.equal(await total(titled('June, amounts in luna')), 0.005);
  assert.equal(await total(titled('June, amounts in EUR')), 'unit');
  assert.equal(await total(titled('June')), 500);

  const coded = (code) => `Address,Amount,Xyz\n${A},500,${code}`;
  assert.equal(await total(coded('OPS'), '--unit', 'nim', '--remember'), 500);
  assert.equal(await total(coded('OPS')), 500);
  assert.equal(await total(coded('UNI')), 'unit');
});

test('what cannot be remembered says so', async () => {
  const { check } = folder();
  for (const [why, ...args] of [
    [/no headings/, `${A};10;8`, '--columns', 'amount=C'],
    [/do not settle/, MAY, '--skip', 'Paid=yes'],
    [/no flag/, `Address,Amount\n${A},1`],
  ])
    assert.match((await check(...args, '--remember')).stderr, why);
  assert.equal((await check(MAY, '--remember', '--forget')).code, 2);
});

test('contacts have answers of their own', async () => {
  const { wallet } = folder();
  const file = (name, to) => wallet.file('people.csv', `Name,Old,New\n${name},${address('old')},${to}`);
  await wallet.fails(3, ['contact', 'import', file('Ada', A)]);
  await wallet.ok(['contact', 'import', file('Ada', A), '--columns', 'address=New', '--remember']);
  const { stderr } = await wallet.run(['contact', 'import', file('Bo', B)]);
  assert.match(stderr, /Remembered for these headings: --columns address=New/);
  assert.deepEqual((await wallet.ok(['contact', 'list'])).contacts, [
    { name: 'Ada', address: A },
    { name: 'Bo', address: B },
  ]);
});
