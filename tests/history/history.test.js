// A wallet with a past, restored from its words and judged by the node's own records.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { privateBus } from '../support/bus.js';
import { Chain } from '../support/chain.js';
import { address, csv, lookAlike, rows } from '../support/lists.js';
import { vectors } from '../support/paths.js';
import { Wallet } from '../support/purser.js';
import { until } from '../support/wait.js';

const OWN = vectors.account.addresses;
const ALICE = address('everyday/alice');
const NOW = ['--yes', '--wait', 'included'];
const hashes = (transactions) => transactions.map(({ hash }) => hash).sort();

describe('the history', () => {
  let chain, first, restored;
  const history = async (wallet, ...flags) => (await wallet.ok(['history', ...flags])).transactions;
  const stored = (...flags) => history(restored, '--offline', '--all', ...flags);
  async function onChain(...addresses) {
    const listed = addresses.map((own) => chain.rpc('getTransactionHashesByAddress', own, 60_000, null));
    return [...new Set((await Promise.all(listed)).flat())].sort();
  }

  before(async () => {
    chain = await Chain.start();
    first = await Wallet.create(chain, { words: vectors.account.words, nim: 1000 });
  });
  after(() => chain.stop());

  it('finds 2,000 earlier payments and an emptied address at index 19 after an import', async (t) => {
    await first.ok(['send', OWN[19], '5', '--message', 'Pocket money', ...NOW]);
    await first.ok(['send', ALICE, 'all', '--from', OWN[19], '--fee', '200', ...NOW]);
    assert.deepEqual([await chain.balance(OWN[19]), await chain.balance(ALICE)], [0, 499_800]);
    // A busy machine fills blocks less, so a second list gets the chance to pass a page of 500.
    const paid = [];
    const fullest = () => {
      const blocks = paid.map(({ block }) => block);
      return Math.max(...[...new Set(blocks)].map((block) => blocks.filter((it) => it === block).length));
    };
    for (const size of [2000, 1000]) {
      if (fullest() > 500) break;
      const list = first.file('list.csv', csv(rows(`everyday/${size}`, size)));
      const { batch } = await first.ok(['pay', list, '--skip-recipient-check', ...NOW]);
      paid.push(...(await first.ok(['batch', 'show', batch])).rows);
    }
    t.diagnostic(`the fullest block has ${fullest()} of ${paid.length} payments`);

    restored = await Wallet.create(chain, { words: vectors.account.words });
    const { transactions, complete } = await restored.ok(['history', '--all']);
    assert.deepEqual([hashes(transactions), complete], [await onChain(OWN[0], OWN[19]), true]);
    const found = new Map(transactions.map((tx) => [tx.hash, [tx.block, tx.sender, tx.recipient, tx.luna]]));
    for (const row of paid) assert.deepEqual(found.get(row.hash), [row.block, OWN[0], row.address, row.luna]);
    assert.ok(transactions.every((tx, at) => at === 0 || tx.block <= transactions[at - 1].block));

    const balance = await restored.run(['balance']);
    assert.deepEqual(
      balance.json.addresses.map(({ address, luna }) => [address, luna]),
      [
        [OWN[0], await chain.balance(OWN[0])],
        [OWN[19], 0],
      ],
    );
    assert.equal(balance.stderr, '', 'the search is made once');
  });

  it('filters, searches and exports it', async () => {
    const [pocket, ...others] = await stored('--search', 'POCKET');
    assert.deepEqual([pocket.direction, pocket.luna, others], ['internal', 500_000, []]);
    const [gift] = await stored('--address', ALICE);
    await restored.ok(['contact', 'add', 'Alice', ALICE]);
    await restored.ok(['note', gift.hash, '=Birthday']);
    for (const text of ['alic', 'birthday', gift.hash.slice(0, 8), ALICE.slice(0, 12), ALICE])
      assert.deepEqual(hashes(await stored('--search', text)), [gift.hash], text);
    assert.deepEqual(hashes(await stored('--address', OWN[19], '--direction', 'in')), [pocket.hash]);
    assert.deepEqual(hashes(await stored('--min', '4.998', '--max', '5')), hashes([gift, pocket]));
    assert.deepEqual(await stored('--until', '2020-01-01'), []);
    const newest = await restored.ok(['history', '--offline', '--limit', '3']);
    assert.deepEqual([newest.transactions, newest.more], [(await stored()).slice(0, 3), true]);

    const { stdout } = await restored.run(['history', '--offline', '--format', 'csv'], { json: false });
    const [header, ...lines] = stdout
      .trim()
      .split('\r\n')
      .map((line) => line.split(','));
    const table = lines.map((cells) => Object.fromEntries(header.map((name, at) => [name, cells[at]])));
    const { counterparty, name, amount, fee, note } = table.find(({ hash }) => hash === gift.hash);
    assert.deepEqual(
      [counterparty, name, amount, fee, note],
      [ALICE, 'Alice', '4.998', '0.002', "'=Birthday"],
    );
    const sum = table.reduce((sum, { change }) => sum + Math.round(change * 1e5), 0);
    assert.equal(sum, await chain.balance(OWN[0]));
  });

  it('pays a contact and a link, and warns of a look-alike', async () => {
    const review = (await restored.run(['send', 'alice', '1', ...NOW])).stderr;
    assert.match(review, new RegExp(`${ALICE} +1 NIM +\\[Alice]`));
    await restored.ok(['send', `nimiq:${ALICE.replaceAll(' ', '')}?amount=2&message=Rent`, ...NOW]);
    assert.equal(await chain.balance(ALICE), 799_800);
    const [rent] = await history(restored, '--limit', '1');
    assert.deepEqual([rent.message, rent.name, rent.luna], ['Rent', 'Alice', 200_000]);

    const earlier = rows('everyday/2000', 2000).at(-1).address;
    await restored.ok(['send', earlier, '1', ...NOW]);
    await history(restored);
    for (const [known, words] of [
      [ALICE, 'that of Alice'],
      [earlier, 'one that you have paid'],
    ]) {
      const { stderr, json } = await restored.run(['send', lookAlike(known), '1']);
      assert.equal(json.error.code, 'approval_needed');
      assert.ok(stderr.includes(`only looks like ${words}, ${known}`), stderr);
    }
  });

  it('keeps a watch-only address apart from its own', async () => {
    await restored.ok(['address', 'watch', ALICE]);
    const { addresses, watched } = await restored.ok(['balance']);
    assert.deepEqual([addresses.length, watched.map(({ luna }) => luna)], [2, [799_800]]);
    const theirs = await restored.ok(['history', '--address', ALICE]);
    assert.deepEqual([hashes(theirs.transactions), theirs.complete], [await onChain(ALICE), true]);
    assert.ok(theirs.transactions.every(({ direction }) => direction === 'in'));
  });

  it('searches further, and meets an address that was paid after the first search', async () => {
    await chain.fund(OWN[25], 1);
    assert.deepEqual(await restored.ok(['account', 'search']), { found: [OWN[25]] });
  });

  it('rebuilds a damaged database through an own node, and warns at the next pay', async (t) => {
    const env = await privateBus(t);
    const flags = ['--foreground', '--unlock', '--components=secrets'];
    const options = { env: { ...process.env, ...env }, stdio: ['pipe', 'ignore', 'ignore'] };
    const keyring = spawn('gnome-keyring-daemon', flags, options);
    t.after(() => keyring.kill('SIGKILL'));
    keyring.stdin.end('the login password');
    const secret = 'rpc-hunter2';
    const login = ['--user', 'me', '--node-password-file', restored.file('node', secret)];
    const url = await guardedNode(t, chain, `me:${secret}`);
    await until('the keyring', () => restored.ok(['settings', 'node', url, ...login], { env }), {
      every: 500,
    });
    for (const file of readdirSync(restored.dir, { recursive: true, withFileTypes: true }))
      if (file.isFile())
        assert.ok(!readFileSync(join(file.parentPath, file.name)).includes(secret), file.name);

    const [ledger] = (await restored.ok(['diagnostics', '--offline'])).databases;
    writeFileSync(ledger.path, 'not a database');
    const { transactions, complete } = await restored.ok(['history', '--all'], { env });
    assert.deepEqual([hashes(transactions), complete], [await onChain(OWN[0], OWN[19], OWN[25]), true]);
    assert.ok(transactions.some(({ note }) => note === '=Birthday'));
    const { status, databases } = await restored.ok(['diagnostics'], { env });
    assert.deepEqual([status.ownNode, databases[0].fault], [true, null]);
    assert.equal(readFileSync(databases[0].setAside[0], 'utf8'), 'not a database');
    const paidBefore = restored.file('before.csv', csv(rows('everyday/2000', 2000)));
    assert.equal((await restored.fails(3, ['pay', paidBefore], { env })).code, 'already_paid');

    const noBus = { DBUS_SESSION_BUS_ADDRESS: `unix:path=${join(restored.home, 'no-bus')}` };
    assert.equal((await restored.fails(1, ['balance'], { env: noBus })).code, 'keyring');
    assert.equal((await restored.ok(['settings', 'node', '--off'], { env })).node, null);
  });
});

/** The chain's RPC behind a door that opens only for this `user:password`. */
async function guardedNode(t, chain, login) {
  const server = createServer((client) => {
    client.on('error', () => {});
    client.once('data', (request) => {
      if (!request.includes(`Basic ${btoa(login)}`)) return client.end('HTTP/1.1 401 Unauthorized\r\n\r\n');
      const node = connect(new URL(chain.url).port, '127.0.0.1').on('error', () => client.destroy());
      node.write(request);
      client
        .pipe(node)
        .pipe(client)
        .on('close', () => node.destroy());
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => void server.close());
  return `http://127.0.0.1:${server.address().port}`;
}
