// What `purser pay` knows about a list that `check` cannot: the sender, and the earlier batches.

import assert from 'node:assert/strict';
import test from 'node:test';
import { Chain } from '../support/chain.js';
import { address } from '../support/lists.js';
import { Wallet } from '../support/purser.js';

const [A, B, C] = ['a', 'b', 'c'].map((seed) => address(`lists/${seed}`));

test('pay reads a list as check does, refuses the sender, and warns of rows just paid', async (t) => {
  const chain = await Chain.start();
  t.after(() => chain.stop());
  const wallet = await Wallet.create(chain, { nim: 5000 });
  const pay = (input, ...flags) => wallet.run(['pay', '-', '--wait', 'included', ...flags], { input });

  const own = await pay(`${A},1\n${wallet.address},1`, '--yes');
  assert.equal(own.code, 3);
  assert.match(own.json.error.message, /Line 2: The recipient is the sending address/);

  const paid = await pay(`${A};1.500\n${B};`, '--yes', '--decimal', 'comma', '--amount', '2.5');
  assert.equal(paid.code, 0, paid.stderr);
  assert.deepEqual([await chain.balance(A), await chain.balance(B)], [150_000_000, 250_000]);

  const unapproved = await pay(`${C},2.5\n${A},1\n${B},2.5`);
  assert.deepEqual(unapproved.stderr.match(/^warning: .*/gm), [
    'warning: Line 3: The recent batch 1 has the same amount for this address. If this list corrects that batch, `--amend` with its number pays only the difference.',
  ]);
  assert.equal((await wallet.batches()).length, 1);

  const payroll = (gross, net) => `Wallet,Gross,Net\n${C},${gross},${net}`;
  await wallet.ok(['check', '-', '--columns', 'amount=Net', '--remember'], { input: payroll(5, 4) });
  const remembered = await pay(payroll(9, 7), '--yes');
  assert.match(remembered.stderr, /^Remembered for these headings: --columns amount=Net/m);
  assert.equal(await chain.balance(C), 700_000);
});
