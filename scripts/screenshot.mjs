#!/usr/bin/env node
// Remakes the pictures in docs/images/ from the real window, paying a real list on a practice chain.
// It needs what scripts/test installs and builds.

import { join } from 'node:path';
import { Chain } from '../tests/support/chain.js';
import { csv, rows } from '../tests/support/lists.js';
import { root, vectors } from '../tests/support/paths.js';
import { Wallet } from '../tests/support/purser.js';
import { open } from '../tests/support/window.js';

const WORK = ['Engineering', 'Design', 'Support', 'Translation', 'Operations', 'Documentation', 'Research'];
const list = rows('screenshot', 10_000).map(({ address }, index) => ({
  address,
  luna: (12_000 + ((index * 79_193) % 410_000)) * 1000,
  label: `${WORK[(index * 3) % WORK.length]}, contract ${1041 + index}`,
  message: 'December payout',
}));
const image = (name) => join(process.argv[2] ?? join(root, 'docs/images'), `${name}.png`);

const chain = await Chain.start();
const wallet = await Wallet.create(chain, { words: vectors.account.words, nim: 25_000_000 });
const app = await open({ after() {} }, wallet);
const page = app.wallet;
await page.click('Pay a list');
app.chooseFile(wallet.file('December payouts.csv', csv(list)));
await page.click('Choose a file');
await page.see('Pay 10,000 rows');
await page.screenshot(image('review'));

await page.click('Pay 10,000 rows');
const guard = await app.guard();
await guard.see('contract 1041');
await guard.screenshot(image('approval'));
await app.approve();

await page.see(/[5-9],\d{3} of 10,000 paid/);
await app.display.run('xdotool', 'mousemove', 0, 0);
await page.screenshot(image('batch'));
await chain.stop();
process.exit();
