// Contracts on a practice chain, made with Nimiq's own library.

import * as Nimiq from '@nimiq/core';
import { until } from './wait.js';

export const NETWORK_ID = { practice: 6, shortEpochs: 7 };

/** Makes a vesting contract, to which no plain payment can succeed. */
export async function contract(chain, networkId) {
  const key = Nimiq.KeyPair.generate();
  const owner = key.toAddress();
  await chain.fund(owner.toUserFriendlyAddress(), 1);
  const data = Buffer.concat([owner.serialize(), Buffer.from('00000000ffffffff', 'hex')]);
  const [basic, vesting, creation] = [0, 1, 1];
  const tx = new Nimiq.Transaction(
    owner,
    basic,
    new Uint8Array(),
    Nimiq.Address.NULL,
    vesting,
    data,
    100_000n,
    0n,
    creation,
    await chain.height(),
    networkId,
  );
  tx.sign(key);
  await chain.push(tx.toHex());
  const made = tx.recipient.toUserFriendlyAddress();
  await until('the contract', async () => (await chain.balance(made)) > 0);
  return made;
}
