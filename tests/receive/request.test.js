// Request links and their QR codes.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import jsQR from 'jsqr';
import { PNG } from 'pngjs';
import { address } from '../support/lists.js';
import { offlineWallet } from '../support/offline.js';
import { vectors } from '../support/paths.js';

const OWN = vectors.account.addresses;
const ALICE = address('alice');
const { wallet, code } = await offlineWallet();

test('writes a request whose QR code another reader decodes', async () => {
  const file = join(wallet.home, 'request.png');
  const { link } = await wallet.ok(['receive', '0.29', '--message', 'Rent & café', '--qr', file]);
  assert.equal(link, `nimiq:${OWN[0].replaceAll(' ', '')}?amount=0.29&message=Rent%20%26%20caf%C3%A9`);
  const { data, width, height } = PNG.sync.read(readFileSync(file));
  assert.equal(jsQR(new Uint8ClampedArray(data), width, height).data, link);
  assert.equal(await code('receive', '--to', ALICE), 'unknown_address');
  assert.equal(await code('receive', '--message', 'é'.repeat(33)), 'long_message');
});
