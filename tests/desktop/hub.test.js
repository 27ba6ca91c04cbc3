// A web site with the real @nimiq/hub-api in a browser, and the screens of the same features.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Address, Transaction, TransactionBuilder } from '@nimiq/core';
import { Chain } from '../support/chain.js';
import { verifiesMessage } from '../support/hub.js';
import { address, nim, rows } from '../support/lists.js';
import { PASSWORD, Wallet } from '../support/purser.js';
import { openSite } from '../support/site.js';
import { until } from '../support/wait.js';
import { open } from '../support/window.js';

const NIM = 100_000;
const PRACTICE = 6;

test('requests, tools, staking and Cashlinks in the window', async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = await Wallet.create(chain, { nim: 1000 });
  const app = await open(t, wallet);
  const page = app.wallet;

  /** Waits for the guard to show each text, and presses its button. */
  async function decide(button, ...texts) {
    const guard = await app.guard();
    for (const text of texts) await guard.see(text);
    await guard.axe();
    if (button.startsWith('Approve') || button.startsWith('Sign')) await guard.fill('Password', PASSWORD);
    await guard.click(button);
    return guard;
  }
  /** Typing hundreds of characters through WebDriver takes seconds. */
  async function paste(label, text) {
    await page.fill(label, '-');
    await page.run((text) => {
      document.activeElement.value = text;
      document.activeElement.dispatchEvent(new Event('input', { bubbles: true }));
    }, text);
  }
  const settle = async (...args) => app.guardClosed(await decide(...args));

  await t.test('a site completes each method, and is told CANCELED on a refusal', async (t) => {
    assert.equal((await page.call('hub_server')).url, null, 'it is off at first');
    await page.call('set_hub_server', { settings: { enabled: true, port: 0 } });
    await page.go('settings?section=sites');
    const [url] = await page.see(/http:\/\/127\.0\.0\.1:\d+/);
    await page.axe();
    const site = await openSite(t, url);
    const ask = async (method, request, button, ...texts) =>
      (await Promise.all([site.call(method, request), settle(button, site.origin, ...texts)]))[0];

    const chosen = await ask('chooseAddress', {}, 'Share address', wallet.address);
    assert.deepEqual([chosen.address, chosen.meta.account.label], [wallet.address, 'Account 1']);

    const message = 'Grüße 🎉 <b>shop</b>';
    const { signer, signerPublicKey, signature } = await ask('signMessage', { message }, 'Approve', message);
    assert.ok(
      verifiesMessage(
        { signer, signerPublicKey: signerPublicKey.bytes, signature: signature.bytes },
        message,
      ),
    );

    const order = { recipient: address('shop'), value: 150_000, extraData: 'Order 7' };
    const paid = await ask('checkout', order, 'Approve', order.recipient, 'Order 7', '998.5');
    assert.equal(Transaction.fromAny(paid.serializedTx).hash(), paid.hash);
    await until('the payment', async () => (await chain.balance(order.recipient)) === 150_000);

    const height = await chain.height();
    const unsent = {
      ...order,
      sender: wallet.address,
      extraData: { bytes: '00ff' },
      validityStartHeight: height,
      recipientLabel: 'The baker',
    };
    const signed = await ask(
      'signTransaction',
      unsent,
      'Approve',
      '00ff',
      'It calls the recipient “The baker”',
    );
    assert.deepEqual(
      [signed.raw.extraData, signed.transaction],
      [{ bytes: '00ff' }, { bytes: signed.serializedTx }],
    );
    Transaction.fromAny(signed.serializedTx).verify(1, PRACTICE);

    const me = Address.fromString(wallet.address);
    const transaction = [
      TransactionBuilder.newCreateStaker(me, undefined, 10_000_000n, 0n, height, PRACTICE),
      TransactionBuilder.newSetActiveStake(me, 0n, 0n, height, PRACTICE),
      TransactionBuilder.newRetireValidator(me, 0n, height, PRACTICE),
    ].map((tx) => ({ bytes: tx.toHex() }));
    const steps = await ask(
      'signStaking',
      { transaction },
      'Approve',
      'Stake 100 NIM',
      'Make all stake inactive',
      'Retire your validator',
      'can never be made active again',
    );
    assert.equal(steps.length, 3);
    for (const { serializedTx } of steps) Transaction.fromAny(serializedTx).verify(1, PRACTICE);

    const dear = { ...order, value: 5000 * NIM };
    assert.deepEqual(await ask('checkout', dear, 'Cancel', 'balance is too small'), { error: 'CANCELED' });
    assert.match((await site.call('signBtcTransaction', {})).error, /not supported/);

    await site.example();
    await site.page.click('#pay');
    const guard = await app.guard();
    await guard.see('Balance after');
    const second = await fetch(`${url}/request`, {
      method: 'POST',
      headers: { origin: url, 'content-type': 'application/json' },
      body: JSON.stringify({ origin: site.origin, command: 'choose-address', request: {} }),
    });
    assert.match((await second.json()).error, /busy/);
    await site.page.closePopup();
    await app.guardClosed(guard);
    assert.equal(await chain.balance(wallet.address), 1000 * NIM - 150_000, 'only the checkout was paid');

    await t.test('a redirect that is reloaded, and opened again, pays once', async () => {
      const protocolSpecific = { recipient: address('redirected') };
      const option = {
        currency: 'nim',
        type: 0,
        amount: '2e5',
        expires: Date.now() + 3_600_000,
        protocolSpecific,
      };
      await site.leave('checkout', {
        version: 2,
        fiatCurrency: 'eur',
        fiatAmount: 1.5,
        paymentOptions: [option],
      });
      const first = await app.guard();
      await first.see('Balance after');
      const visited = await site.page.evaluate(() => location.href);
      await site.page.reload();
      await app.guardClosed(first);
      await settle(
        'Approve',
        site.origin,
        'worth 1.50',
        'Any link on that site',
        'Offer ends',
        'Balance after',
      );
      const { hash } = await site.returned();

      await site.revisit(visited);
      await settle('Tell the site', 'You have approved this before');
      assert.equal((await site.returned()).hash, hash);
      await until('the payment', async () => (await chain.balance(protocolSpecific.recipient)) === 2 * NIM);
      assert.equal((await wallet.batches()).length, 2);
    });

    await t.test('the user gives a Cashlink its amount, and alone sees its link', async () => {
      const made = site.call('createCashlink', { message: 'For you' });
      const asking = await app.guard();
      await asking.see('Only you get the link');
      await asking.fill('Amount', '0.5');
      await settle('Approve and fill', 'For you', '996');
      const showing = await app.guard();
      const [link] = await showing.see(/https:\S+/);
      await showing.click('Done');
      await app.guardClosed(showing);
      const result = await made;
      assert.deepEqual(Object.keys(result).sort(), ['address', 'message', 'status', 'theme', 'value']);
      const friend = await Wallet.create(chain);
      await friend.ok(['cashlink', 'claim', friend.file('link', link), '--yes', '--wait', 'included']);
      assert.equal(await chain.balance(friend.address), NIM / 2);
      const [{ address, state }] = (await wallet.ok(['cashlink', 'list'])).cashlinks;
      assert.deepEqual([address, state], [result.address, 'claimed']);
    });

    await page.click('Answer web sites');
    await page.gone(url);
    await assert.rejects(fetch(url));

    await page.go('tools?tool=broadcast');
    await paste('Signed transaction', signed.serializedTx);
    await page.click('Review');
    await settle('Send', signed.hash);
    await until('the raw transaction', async () => (await chain.balance(order.recipient)) === 300_000);
  });

  await t.test('a message is signed and verified', async () => {
    await page.go('tools');
    await page.fill('Message', 'Mine');
    await page.click('Sign message');
    await settle('Approve', wallet.address);
    await page.see('Signed message');
    await page.axe();
    const document = await page.run(() => document.querySelector('textarea[readonly]').value);
    assert.ok(verifiesMessage(JSON.parse(document), 'Mine'));
    await page.go('tools?tool=verify');
    await paste('Signed message', document);
    await page.click('Verify message');
    await page.see('The signature is right');
    await page.axe();
  });

  await t.test('a list is exported for a watched address, and a file from elsewhere is signed', async () => {
    const [other, list] = [await Wallet.create(chain, { nim: 1 }), rows('window-cold', 3)];
    const [unsigned, signed] = ['unsigned.json', 'signed.json'].map((name) => join(other.home, name));
    await page.call('watch_address', { address: other.address, name: 'Treasury' });
    await page.go('tools?tool=cold');
    await page.click('Export payments');
    await page.click('A list');
    const lines = list.map((row) => `${row.address},${nim(2 * row.luna)},${nim(row.luna)}`);
    app.chooseFile(other.file('list.csv', ['address,Gross,Net', ...lines].join('\n')));
    await page.click('Choose a list');
    await page.see('Which column holds the amounts?');
    await page.click('Column “Net”');
    await page.click('Use this list');
    await page.see('in 3 rows');
    await page.axe();
    app.chooseFile(unsigned);
    await page.click('Save unsigned file');
    await page.see('Exported 3 payments');
    await page.axe();
    await other.ok(['cold', 'sign', unsigned, '-o', signed, '--yes']);
    await page.click('Open', 'main button');
    await page.see('Export again');
    await page.axe();
    app.chooseFile(signed);
    await page.click('Import signed file');
    await until('the rows', () => chain.assertPaid(list).then(() => true));

    await other.ok(['cold', 'export-payment', address('hot'), '2', '--from', wallet.address, '-o', unsigned]);
    await page.go('tools?tool=cold');
    app.chooseFile(unsigned);
    await page.click('Sign a file');
    await app.guard();
    app.chooseFile(signed);
    await settle('Sign and save', address('hot'));
    const [tx] = JSON.parse(readFileSync(signed, 'utf8')).transactions;
    assert.equal(Transaction.fromAny(tx).value, 200_000n);
  });

  await t.test('staking begins, and unstaking shows its steps and its release', async () => {
    await page.click('Staking');
    await page.click('Start staking');
    await page.fill('Amount', '200');
    await page.click('NQ20');
    await page.axe();
    await page.click('Review');
    await settle('Approve', 'Stake 200 NIM');
    await page.click('Unstake');
    await page.click('All');
    await page.click('Review');
    await settle('Approve', 'Unstake all 200 NIM');
    await page.see(/Deactivate.*Wait.*Retire.*Withdraw.*Free at about/);
    await page.axe();
    assert.equal((await chain.rpc('getStakerByAddress', wallet.address)).inactiveBalance, 200 * NIM);

    const [[{ batch: id }], receipt] = [await wallet.batches(), join(wallet.home, 'step.html')];
    await app.language('de');
    app.chooseFile(receipt);
    await page.call('save_printable_receipt', { id });
    await app.language('en');
    assert.match(readFileSync(receipt, 'utf8'), /<strong><bdi>[^<]*200 NIM[^<]* auflösen/);
    assert.doesNotMatch(readFileSync(receipt, 'utf8'), /Unstake/);
  });

  await t.test('Cashlinks are made, shown only in the guard, claimed and taken back', async () => {
    const before = await chain.balance(wallet.address);
    await page.click('Cashlinks');
    await page.click('New Cashlink');
    await page.fill('Amount', '3');
    await page.fill('How many', '2');
    await page.fill('Message', 'Thank you');
    await page.axe();
    await page.click('Review');
    let guard = await decide('Approve and fill', 'Make 2 Cashlinks');
    const [link] = await guard.see(/https:\S+/);
    await guard.axe();
    await guard.click('Done');
    await app.guardClosed(guard);
    await page.see('6 NIM unclaimed in 2 links');
    await page.axe();
    assert.ok(!JSON.stringify(await page.call('cashlink_list')).includes(link.slice(-40, -20)));

    await page.click('Claim');
    guard = await app.guard();
    await guard.fill('Cashlink', link);
    await guard.click('Continue');
    await settle('Claim', 'Thank you');
    await page.see('1 of 1 paid');
    await page.go('cashlinks');
    await page.click('Take all back');
    await settle('Approve', 'Take back a Cashlink');
    await until('all funds', async () => (await chain.balance(wallet.address)) === before);
  });
});
