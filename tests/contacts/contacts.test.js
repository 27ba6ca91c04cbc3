// The address book.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { expectations } from '../support/expected.js';
import { address } from '../support/lists.js';
import { offlineWallet } from '../support/offline.js';
import { Wallet } from '../support/purser.js';

const [ALICE, BOB, CAROL] = ['alice', 'bob', 'carol'].map(address);
const { wallet, code } = await offlineWallet();

test('keeps one name for an address and one address for a name', async () => {
  await wallet.ok(['contact', 'add', 'Älice', ALICE]);
  assert.equal(await code('contact', 'add', 'äLICE', BOB), 'contact_exists');
  assert.equal(await code('contact', 'add', 'Alias', ALICE), 'contact_exists');
  assert.equal(await code('contact', 'add', CAROL, BOB), 'invalid_name');
  assert.equal(await code('contact', 'add', ' ', BOB), 'invalid_name');
  const alice = { name: '=Alice, "A"', address: ALICE };
  assert.deepEqual(await wallet.ok(['contact', 'edit', 'älice', '--name', alice.name]), alice);
  assert.deepEqual(await wallet.ok(['contact', 'list', ALICE.slice(-9).toLowerCase()]), {
    contacts: [alice],
  });
  assert.equal(await code('send', 'Nobody', '1', '--yes'), 'invalid_address');
});

test('imports contacts without changing stored ones, and reads its own export', async () => {
  const lines = ['Wallet;Team;Name', `${BOB};Sales;Bob`, `${CAROL};Sales;bob`, `${ALICE.slice(0, -1)};;Typo`];
  const result = await wallet.ok(['contact', 'import', wallet.file('team.csv', lines.join('\n'))]);
  assert.deepEqual([result.added, result.skipped.map(({ line }) => line)], [1, [3, 4]]);
  const web = JSON.stringify([{ label: 'Carol', address: CAROL }]);
  assert.equal((await wallet.ok(['contact', 'import', '-'], { input: web })).added, 1);
  assert.equal(await code('contact', 'import', wallet.file('junk', 'no contacts here')), 'invalid_contacts');

  const file = join(wallet.home, 'contacts.csv');
  await wallet.ok(['contact', 'export', '--output', file]);
  assert.match(readFileSync(file, 'utf8'), /"'=Alice/);
  const before = await wallet.ok(['contact', 'list']);
  await wallet.ok(['contact', 'remove', ALICE]);
  assert.deepEqual(await wallet.ok(['contact', 'import', file]), { added: 1, unchanged: 2, skipped: [] });
  assert.deepEqual(await wallet.ok(['contact', 'list']), before);
});

test('exports what the web wallet imports', async () => {
  const file = join(wallet.home, 'contacts.json');
  await wallet.ok(['contact', 'export', '--output', file]);
  const { contacts } = await wallet.ok(['contact', 'list']);
  const web = contacts.map(({ name, address }) => ({ label: name, address }));
  assert.deepEqual(JSON.parse(readFileSync(file)), web);
  assert.deepEqual(await wallet.ok(['contact', 'export', '--format', 'json']), web);
  assert.deepEqual(await wallet.ok(['contact', 'import', file]), { added: 0, unchanged: 3, skipped: [] });
});

test('a name stands for its address in a list, unless it has two', async () => {
  const input = `Name,Amount\nbob,1\n${ALICE},2`;
  const { rows } = await wallet.ok(['check', '-'], { input });
  assert.deepEqual(
    rows.map((row) => row.address),
    [BOB, ALICE],
  );
  await wallet.ok(['address', 'rename', wallet.address, 'Bob']);
  const { code, json } = await wallet.run(['check', '-'], { input });
  assert.deepEqual([code, json.problems[0].line, json.problems[0].code], [3, 2, 'ambiguous_name']);
});

test('every fixture is imported as expected, or asked about', async () => {
  for (const { name, file, refused, rows, warningLines = [] } of expectations('guesses', 'contacts')) {
    const fresh = new Wallet();
    const { code, json } = await fresh.run(['contact', 'import', file]);
    assert.equal(code, refused ? 3 : 0, name);
    assert.deepEqual((await fresh.ok(['contact', 'list'])).contacts, rows ?? [], name);
    if (refused) {
      const [flag] = json.error.message.match(/--columns address=\w/);
      assert.equal((await fresh.ok(['contact', 'import', file, ...flag.split(' ')])).added, 2, name);
    } else {
      assert.deepEqual(
        json.skipped.map(({ line }) => line),
        warningLines,
        name,
      );
    }
  }
});
