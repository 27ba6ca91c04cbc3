// A signed file that outlives its validity. It waits for about 100 blocks, and needs little CPU.

import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { Chain } from '../support/chain.js';
import { address } from '../support/lists.js';
import { Wallet } from '../support/purser.js';

const NIM = 100_000;
const chain = await Chain.start('--short-epochs');
after(() => chain.stop());

test('a signed file that comes back too late expires, and its rows are exported again', async () => {
  const wallet = await Wallet.create(chain, { nim: 5 });
  const path = (name) => join(wallet.home, name);
  const sign = (name) => wallet.ok(['cold', 'sign', path(name), '-o', path(`${name}-signed`), '--yes']);
  const exportTo = (name) =>
    wallet.ok(['cold', 'export-payment', address(name), '1', '--from', wallet.address, '-o', path(name)]);
  const batches = { late: (await exportTo('late')).batch, lost: (await exportTo('lost')).batch };
  await sign('late');
  await chain.untilBlocks(64 + 33);

  const late = await wallet.run(['cold', 'import', path('late-signed')]);
  assert.deepEqual([late.code, late.json.counts], [4, { expired: 1 }], late.stderr);
  for (const [name, batch] of Object.entries(batches)) {
    await wallet.ok(['cold', 'export-rest', batch, '-o', path(name)]);
    await sign(name);
    await wallet.ok(['cold', 'import', path(`${name}-signed`), '--wait', 'included']);
    assert.equal(await chain.balance(address(name)), NIM);
  }
});
