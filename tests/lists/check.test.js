// `purser check` as a script uses it. The reading rules themselves are tested in crates/sheet.

import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import test from 'node:test';
import { expectations } from '../support/expected.js';
import { address } from '../support/lists.js';
import { fixture } from '../support/paths.js';
import { Wallet } from '../support/purser.js';

const folder = new Wallet();
const [A, B] = [address('a'), address('b')];
const check = (input, ...flags) => folder.run(['check', '-', ...flags], { input });
const lines = ({ problems }, severity) =>
  problems.filter((p) => p.severity === severity).map(({ line }) => line);

test('every fixture gives its expected result', async () => {
  for (const { name, file, args, ...expected } of [...expectations('sheets'), ...expectations('guesses')]) {
    const { code, json } = await folder.run(['check', file, ...args]);
    assert.equal(code, expected.refused ? 3 : 0, name);
    if (expected.rows) {
      assert.deepEqual(
        json.rows.map(({ address, luna, message }) => ({ address, luna, message })),
        expected.rows,
        name,
      );
    }
    if (expected.errorLines) assert.deepEqual(lines(json, 'error'), expected.errorLines, name);
    if (expected.warningLines) assert.deepEqual(lines(json, 'warning'), expected.warningLines, name);
  }
  assert.equal(existsSync(folder.dir), false, 'check makes no data folder');
});

test('the result has the same shape when the list is refused', async () => {
  const { code, json } = await check(`${A.toLowerCase()},1.5,hi,Design\n${B},0`);
  assert.equal(code, 3);
  assert.deepEqual(json.rows, [{ line: 1, address: A, luna: 150_000, message: 'hi', label: 'Design' }]);
  assert.equal(json.totalLuna, 150_000);
  assert.deepEqual(json.problems, [
    {
      line: 2,
      severity: 'error',
      code: 'not_positive',
      message: 'The amount is zero. An amount must be above zero.',
    },
  ]);
});

test('each question names the flag that answers it', async () => {
  for (const [list, flag, answer, luna] of [
    [`${A};1.500`, '--decimal', ['comma'], 150_000_000],
    [`${A},1.000006`, '--round', [], 100_001],
    [A, '--amount', ['2'], 200_000],
    [`address,gross,net\n${A},10,8`, '--columns', ['amount=net'], 800_000],
    [`Amounts in luna\n${A},7`, '--unit', ['luna'], 7],
    [`${A},a,1\n${A},b,2\n${A},Total,3`, '--totals', ['skip'], 300_000],
  ]) {
    const asked = await check(list);
    assert.equal(asked.code, 3, list);
    const { message } = asked.json.problems[0];
    assert.ok(message.includes(flag), message);
    const answered = await check(list, flag, ...answer);
    assert.deepEqual([answered.code, answered.json.totalLuna], [0, luna], list);
  }
  const book = fixture('exports', 'payroll.ods');
  assert.match((await folder.run(['check', book])).json.problems[0].message, /“Payroll”, “Faults”.*--sheet/);
  assert.equal((await folder.ok(['check', book, '--sheet', 'Payroll'])).totalLuna, 123_592_500);
});

test('the flags of one question after another add up, and the printed flags give the same reading', async () => {
  const list = `Wallet;Backup;Gross;Net pay;Paid on\n${A};${B};2.000;1.500;\n${B};${A};9.000;7.000;1.12.2026`;
  const flags = ['--skip', 'Paid on=*'];
  for (const [kind, choice] of [
    ['column', 0],
    ['column', 1],
    ['decimal', 1],
  ]) {
    const { question } = (await check(list, ...flags)).json;
    assert.equal(question.kind, kind);
    flags.push(...question.choices[choice].flag.split(' '));
  }
  const { json } = await check(list, ...flags);
  assert.deepEqual([json.totalLuna, json.reading.leftOut], [150_000_000, { rows: 1, total: 700_000_000 }]);

  const { stdout } = await folder.run(['check', '-', ...flags], { input: list, json: false });
  const [, printed] = stdout.match(/^The same reading: (.*)$/m);
  const words = printed.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''));
  assert.deepEqual((await check(list, ...words)).json.rows, json.rows);
});

test('wrong flags and missing files are told apart from bad lists', async () => {
  assert.equal((await check(A, '--decimal', 'both')).code, 2);
  assert.equal((await check(A, '--columns', 'price=B')).code, 2);
  assert.equal((await check(A, '--skip', 'Status')).code, 2);
  for (const amount of ['1,5', '0', '-1'])
    assert.equal((await check(A, '--amount', amount)).json.error.code, 'invalid_amount');
  assert.equal((await folder.fails(3, ['check', `${folder.home}/none.csv`])).code, 'unreadable_file');
  assert.equal((await folder.fails(3, ['check', folder.home])).code, 'unreadable_file');
});

test('the report for people says how the file was read, and passes no escape codes on', async () => {
  const input = `Name;Wallet;Betrag;Memo\n\x1b[2JDesign;${A};1,5;hi\nTotal;;1,5;`;
  const { code, stdout } = await folder.run(['check', '-'], { input, json: false });
  assert.equal(code, 0);
  assert.match(stdout, /semicolon-separated, decimal comma; the total on line 3 agrees/);
  assert.match(stdout, /C "Betrag" amount.*go on chain.*1 payment, 1\.5 NIM in all/s);
  assert.ok(!stdout.includes('\x1b'));
});

test('pay refuses a bad list by its lines, before it needs a wallet', async () => {
  const error = await folder.fails(3, ['pay', '-', '--yes'], {
    input: `${A},1\n${B},one\n${B.slice(0, -1)},2`,
  });
  assert.equal(error.code, 'list_refused');
  assert.match(error.message, /nothing was signed.*Line 2: .*Line 3: /s);
});
