// Accounts from passkeys on the command line, with the software key.

import assert from 'node:assert/strict';
import { createHash, createHmac, hkdfSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { Entropy, MnemonicUtils } from '@nimiq/core';
import { Owner } from '../support/owner.js';
import { fixture } from '../support/paths.js';
import { Wallet } from '../support/purser.js';
import { PIN, needsSoftKey, softKey } from '../support/softkey.js';
import { onTerminal } from '../support/terminal.js';

test('the vectors follow from the manual, by other code than Purser', () => {
  const { salt, accounts } = JSON.parse(readFileSync(fixture('vectors', 'passkey.json'), 'utf8'));
  const made = createHash('sha256').update('WebAuthn PRF\0purser account 1').digest();
  assert.equal(made.toString('hex'), salt);
  const derived = accounts.map(({ credRandom }) => {
    const output = createHmac('sha256', Buffer.from(credRandom, 'hex')).update(made).digest();
    for (let round = 0; ; round++) {
      const entropy = Buffer.from(
        hkdfSync('sha256', output, Buffer.of(0, 0, 0, round), 'purser account 1', 32),
      );
      if (MnemonicUtils.isCollidingChecksum(new Entropy(entropy))) continue;
      const words = MnemonicUtils.entropyToMnemonic(entropy).join(' ');
      const { address } = new Owner(null, words);
      return {
        credRandom,
        output: output.toString('hex'),
        round,
        entropy: entropy.toString('hex'),
        words,
        address,
      };
    }
  });
  assert.deepEqual(derived, accounts);
  assert.deepEqual(
    accounts.map(({ round }) => round),
    [0, 1],
  );
});

test('accounts from passkeys', needsSoftKey, async (t) => {
  const env = await softKey(t);
  const here = new Wallet();
  const pin = ['--pin-file', here.file('pin', PIN)];
  const ids = async (wallet) => (await wallet.ok(['account', 'list'])).accounts.map(({ id }) => id);
  const made = [];

  /** Answers wrongly in the first `mistakes` checks. */
  async function create(wallet, flags, { mistakes = 0, key = env } = {}) {
    const terminal = onTerminal(t, wallet, ['init', '--passkey', ...pin, ...flags], key);
    await terminal.see(/key and its PIN will be the money/);
    let words;
    for (let check = 0; check <= Math.min(mistakes, 2); check++) {
      const [, shown] = await terminal.see(/bring the money back too\.([^]*?)Press Enter/);
      words = shown.match(/[a-z]+/g);
      terminal.type('');
      // Six lines of words and the question are cleared.
      await terminal.see(/\[7A/);
      for (let asked = 0; asked < 3; asked++) {
        const [, position] = await terminal.see(/Word (\d+): /);
        terminal.type(check < mistakes && asked === 1 ? 'zzz' : words[position - 1]);
      }
    }
    return { words: words.join(' '), ...(await terminal.ended()) };
  }

  await t.test('without a terminal no passkey is made', async () => {
    assert.equal((await here.fails(3, ['init', '--passkey', ...pin], { env })).code, 'terminal_needed');
    assert.equal((await here.fails(3, ['import', '--passkey', ...pin], { env })).code, 'no_passkey');
  });

  await t.test('words that are never typed back make no account', async () => {
    const { code, json } = await create(here, [], { mistakes: 3, key: await softKey(t) });
    assert.deepEqual([code, json.error.code], [3, 'words_unchecked']);
    assert.equal((await here.fails(1, ['account', 'list'])).code, 'no_wallet');
  });

  await t.test('one key makes two accounts, and unlocks the wallet too', async () => {
    made.push(await create(here, [], { mistakes: 1 }));
    await here.ok(['slot', 'add-security-key', '--new-pin-file', pin[1]], { env });
    made.push(await create(here, ['--add']));
    for (const { code, json, words } of made) {
      assert.deepEqual([code, json.address], [0, new Owner(null, words).address]);
      assert.match(json.passkey, /^Purser account [0-9A-F]{6}$/);
    }
    const { accounts } = await here.ok(['account', 'list']);
    assert.deepEqual(
      accounts.map(({ id, backedUp }) => [id, backedUp]),
      made.map(({ json }) => [json.address, true]),
    );
    const byKey = await here.ok(['export', 'words', '--unlock', 'security-key', ...pin], {
      env,
      password: false,
    });
    assert.equal(byKey.words, made[0].words);
  });

  await t.test('the key alone restores both on another computer, or one of them', async () => {
    const [first, second] = made.map(({ json }) => json.address);
    const [all, one] = [new Wallet(), new Wallet()];
    const wrong = ['import', '--passkey', '--pin-file', all.file('pin', '0000')];
    assert.equal((await all.fails(3, wrong, { env })).code, 'security_key_wrong_pin');
    assert.deepEqual(await all.ok(['import', '--passkey', ...pin], { env }), {
      address: second,
      accounts: [second, first],
    });
    assert.equal((await all.ok(['export', 'words', '--account', first])).words, made[0].words);

    await one.ok(['import', '--passkey', first, ...pin], { env });
    assert.deepEqual(await ids(one), [first]);
    const password = one.file('new', 'another long password');
    await one.ok(['import', '--passkey', '--recover', ...pin], { env, password });
    assert.deepEqual(await ids(one), [first, second]);
    assert.equal((await one.ok(['export', 'words'], { password })).words, made[0].words);
  });
});
