#!/usr/bin/env node
// Remakes the pictures in docs/images/ from the real window, paying real lists on a practice chain.
// It needs what scripts/test installs and builds. An argument names another folder for the pictures.

import { join } from 'node:path';
import { Chain } from '../tests/support/chain.js';
import { csv, rows } from '../tests/support/lists.js';
import { root, vectors } from '../tests/support/paths.js';
import { PASSWORD, Wallet } from '../tests/support/purser.js';
import { until } from '../tests/support/wait.js';
import { launch, open } from '../tests/support/window.js';

const WORK = ['Engineering', 'Design', 'Support', 'Translation', 'Operations', 'Documentation', 'Research'];
const UNTIL_EXIT = { after() {} };

async function picture(app, page, name) {
  await app.display.run('xdotool', 'mousemove', 0, 0);
  await page.screenshot(join(process.argv[2] ?? join(root, 'docs/images'), `${name}.png`));
}

async function createWallet(app) {
  await app.wallet.click('Create a wallet');
  const guard = await app.guard();
  await guard.see('Write down your recovery words');
  const words = (await guard.text('ol')).match(/[a-z]+/g);
  await guard.click('I wrote them down');
  await guard.see('Check your copy');
  for (const [label, position] of (await guard.text()).matchAll(/Word (\d+)/g))
    await guard.fill(label, words[position - 1]);
  await guard.click('Continue');
  await guard.fill('New password', PASSWORD);
  await guard.fill('Repeat password', PASSWORD);
  await guard.click('Create wallet');
  await app.guardClosed(guard);
}

/** The steps of docs/first-list.md. */
async function firstList(chain) {
  const wallet = new Wallet(chain);
  const app = await launch(UNTIL_EXIT, wallet);
  const page = app.wallet;
  await page.see('Welcome aboard');
  await picture(app, page, 'welcome');
  await createWallet(app);
  await page.click('Get practice funds');
  await page.see('Proven on chain 1,000,000 NIM', 'main');
  await page.click('Pay a list');
  app.chooseFile(join(root, 'examples/payroll.csv'));
  await page.click('Choose a file');
  await page.see('Pay 12 rows');
  await until('the toast to go', async () => !(await page.text()).includes('has arrived'));
  await picture(app, page, 'review');

  await page.click('Pay 12 rows');
  const guard = await app.guard();
  await guard.see('Engineering');
  await picture(app, guard, 'approval');
  await app.approve();

  await page.see('12 of 12 paid');
  await page.see('Paid and final');
  await picture(app, page, 'paid');
  app.chooseFile(join(wallet.home, 'receipt.csv'));
  await page.click('Save receipt');
  await page.see('Receipt saved as receipt.csv');
  app.stop();
}

/** For the README. */
async function largeBatch(chain) {
  const list = rows('screenshot', 10_000).map(({ address }, index) => ({
    address,
    luna: (12_000 + ((index * 79_193) % 410_000)) * 1000,
    label: `${WORK[(index * 3) % WORK.length]}, contract ${1041 + index}`,
    message: 'December payout',
  }));
  const wallet = await Wallet.create(chain, { words: vectors.account.words, nim: 25_000_000 });
  const app = await open(UNTIL_EXIT, wallet);
  const page = app.wallet;
  await page.click('Pay a list');
  app.chooseFile(wallet.file('December payouts.csv', csv(list)));
  await page.click('Choose a file');
  await page.click('Pay 10,000 rows');
  await app.approve();
  await page.see(/[5-9],\d{3} of 10,000 paid/);
  await picture(app, page, 'batch');
}

const chain = await Chain.start();
await firstList(chain);
await largeBatch(chain);
await chain.stop();
process.exit();
