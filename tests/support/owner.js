// Somebody who makes and spends contracts with Nimiq's own library, as Nimiq Pay does.

import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import * as Nimiq from '@nimiq/core';
import { until } from './wait.js';

const [BASIC, VESTING, HTLC] = [0, 1, 2];
const [BLAKE2B, EARLY_RESOLVE, CREATION] = [1, 1, 1];
export const FORTNIGHT = 14 * 86_400_000;
export const TWELVE_WORDS = `${'abandon '.repeat(11)}about`;

const cosigner = Nimiq.KeyPair.generate();
const bytesOf = (address) => Nimiq.Address.fromString(address).serialize();
const u64 = (number) => Buffer.from(number.toString(16).padStart(16, '0'), 'hex');

export class Owner {
  /** With the first key of `words`, or of 12 new ones. */
  constructor(chain, words = Nimiq.MnemonicUtils.entropyToMnemonic(randomBytes(16)).join(' ')) {
    const extended = Nimiq.MnemonicUtils.mnemonicToExtendedPrivateKey(words).derivePath("m/44'/242'/0'/0'");
    const key = Nimiq.KeyPair.derive(extended.privateKey);
    Object.assign(this, { chain, words, key, address: key.toAddress().toUserFriendlyAddress() });
  }

  /** Makes an HTLC of Nimiq Pay's shape, and gives its address. With `from`, it renews that HTLC. */
  async htlc(luna, { timeout = Date.now() + FORTNIGHT, from } = {}) {
    const parties = [bytesOf(this.address), cosigner.toAddress().serialize()];
    const data = Buffer.concat([
      ...parties,
      Buffer.of(BLAKE2B),
      Buffer.alloc(32),
      Buffer.of(1),
      u64(timeout),
    ]);
    return (await this.#send({ from, kind: HTLC, data, luna })).to;
  }

  /** Makes a vesting contract that frees `step` luna each `millis` after `start`. */
  async vesting(luna, { owner = this.address, start, millis, step }) {
    const data = Buffer.concat([bytesOf(owner), u64(start), u64(millis), u64(step)]);
    return (await this.#send({ kind: VESTING, data, luna })).to;
  }

  /** Pays out of the HTLC `from`, or else from the own address. */
  pay(to, luna, { from, message = '' } = {}) {
    return this.#send({ from, to, kind: BASIC, data: Buffer.from(message), luna });
  }

  /** Gives the node's record, once the transaction has been executed. */
  async #send({ from, to, kind, data, luna }) {
    const { chain } = this;
    const { number, network } = await chain.rpc('getLatestBlock', false);
    const tx = new Nimiq.Transaction(
      Nimiq.Address.fromString(from ?? this.address),
      from ? HTLC : BASIC,
      new Uint8Array(),
      to ? Nimiq.Address.fromString(to) : Nimiq.Address.NULL,
      kind,
      data,
      BigInt(luna),
      0n,
      to ? 0 : CREATION,
      number,
      { DevAlbatross: 6, UnitAlbatross: 7 }[network],
    );
    const proof = (key) =>
      Nimiq.SignatureProof.singleSig(key.publicKey, key.sign(tx.serializeContent())).serialize();
    tx.proof = from
      ? Buffer.concat([Buffer.of(EARLY_RESOLVE), proof(cosigner), proof(this.key)])
      : proof(this.key);
    await chain.push(tx.toHex());
    const record = await until('the transaction', async () => {
      const found = await chain.rpc('getTransactionByHash', tx.hash());
      return found.blockNumber && found;
    });
    assert.ok(record.executionResult);
    return record;
  }
}

/** An owner who holds `nim` of practice money. */
export async function fundedOwner(chain, nim, words) {
  const owner = new Owner(chain, words);
  await chain.fund(owner.address, nim);
  return owner;
}
