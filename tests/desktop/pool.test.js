// A pool in the window. `PURSER_SHOTS` names a folder for pictures of it.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { NIM, Pool } from '../support/pool.js';
import { VALIDATOR } from '../support/stakers.js';
import { open } from '../support/window.js';

test('a pool is set up, planned, paid through the guard window, and stated', async (t) => {
  const amounts = [...Array(14).fill(100), 2_500, 4_000, 12_000, 30_000, 75_000].map((nim) => nim * NIM);
  const pool = await Pool.start(t, amounts);
  const [staked, app] = await Promise.all([pool.staked(), open(t, pool.wallet)]);
  const page = app.wallet;
  const look = async (name, shown = page) => {
    await shown.axe();
    if (process.env.PURSER_SHOTS) await shown.screenshot(join(process.env.PURSER_SHOTS, `${name}.png`));
  };

  await page.click('Pool', 'nav a');
  await page.click('Set up a pool');
  await page.fill('Validator', VALIDATOR);
  await page.fill("The pool's percentage", '120');
  await page.see('Write a number from 0 to 100.');
  await page.fill("The pool's percentage", '2,5');
  await page.fill('Smallest payout', '10');
  await look('terms');
  await page.click('Show the plan');
  await page.see("Purser knows 0 of the validator's 20 stakers");
  await look('stakers');
  app.chooseFile(pool.file);
  await page.click("Choose the stakers' file");
  await page.see('20 stakers, and 2.5% for the pool');
  await look('first');
  await page.click('Start the pool');
  await page.see('Next period');

  await page.click('More');
  await page.click('Start anew');
  await page.fill('First block', '5');
  await page.click('Start the pool');
  await page.see('The block must be from', 'dialog[open]');
  await look('anew');
  await page.click('Cancel');

  await pool.untilReward((await pool.periods())[0].toBlock);
  await page.see(/Rewards [\d,.]+ NIM Pool's part \(2\.5%\)/);
  await page.see(/To the stake.*Below minimum/);
  await look('plan');
  await page.click('Pay 5 stakers');
  const guard = await app.guard();
  await guard.see('Pool period 2');
  await look('guard', guard);
  assert.deepEqual(await pool.payments(), []);
  await app.approve();
  await page.see('Pool period 2', 'h1');
  await page.see('5 of 5');
  await look('batch');
  const { periods, earned } = await pool.assertExact(staked);
  assert.equal(periods.length, 2);

  await page.click('Pool', 'nav a');
  await page.click('Statements');
  await page.see(/In a block|Final/, 'main');
  await look('statement');
  const file = join(pool.wallet.home, 'statement.csv');
  app.chooseFile(file);
  await page.click('Save statement');
  await page.see('Saved statement.csv');
  const [header, ...lines] = readFileSync(file, 'utf8')
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));
  const shares = lines.map((line) => [
    line[header.indexOf('staker')],
    Math.round(line[header.indexOf('share')] * NIM),
  ]);
  assert.deepEqual(new Map(shares), earned);

  const largest = pool.stakers.at(-1).address;
  await page.fill('Search by address', largest.toLowerCase());
  await page.gone('Below minimum');
  await page.click(largest.slice(0, 9), '[role=row]');
  await page.see('Counted stake 75,000 NIM', 'dialog[open]');
  await look('staker');
  app.chooseFile(pool.wallet.home);
  await page.click('Save all periods');
  const [, name] = await page.see(/Saved (pool-statement-NQ\w+\.csv)/);
  assert.equal(readFileSync(join(pool.wallet.home, name), 'utf8').split(largest).length - 1, 2);
  await page.press('Escape');
  await page.fill('Search by address', '');

  await app.resize(900, 600);
  await app.theme('dark');
  await app.language('de');
  await page.see('Abrechnung speichern');
  await look('statement-de');
  assert.ok(
    await page.run(
      () => document.querySelector('main').scrollWidth <= document.querySelector('main').clientWidth,
    ),
  );
});
