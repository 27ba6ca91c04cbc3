// Stakers of the practice chain's validator, made with Nimiq's own library. The keys here are the
// public ones of `nimiq-genesis`.

import assert from 'node:assert/strict';
import { Address, KeyPair, PrivateKey, TransactionBuilder as Build } from '@nimiq/core';
import { NETWORK_ID } from './contracts.js';
import { until } from './wait.js';

export const VALIDATOR = 'NQ20 TSB0 DFSM UH9C 15GQ GAGJ TTE4 D3MA 859E';
export const MINIMUM_STAKE = 10_000_000;

const keyOf = (secret) => KeyPair.derive(PrivateKey.fromHex(secret));
const OWNER = keyOf('6927eb8de74e8ea06a8afae5a66db176a7031f742b656651ac53bddb8a4ad3f3');
const FAUCET = keyOf('6c9320ac201caf1f8eaa5b05f5d67a9e77826f3f6be266a0ecccc20416dc6587');
/** Below a node's limit of pending transactions for one sender. */
const AT_ONCE = 500;

/**
 * Has the faucet send a staking transaction for each of `steps`, and waits until all have executed.
 * A step is `[key, (from, ...last) => transaction]`, where `last` are the fee, height and network.
 */
async function execute(chain, steps) {
  const network = chain.flags.includes('--short-epochs') ? NETWORK_ID.shortEpochs : NETWORK_ID.practice;
  for (let first = 0; first < steps.length; first += AT_ONCE) {
    const [height, hashes] = [await chain.height(), []];
    for (const [key, build] of steps.slice(first, first + AT_ONCE)) {
      const tx = build(FAUCET.toAddress(), 0n, height, network);
      // The library takes an optional argument over, so it gets a copy.
      tx.sign(FAUCET, key && KeyPair.fromHex(key.toHex()));
      await chain.push(tx.toHex());
      hashes.push(tx.hash());
    }
    for (const hash of hashes) {
      const found = await until('a staking transaction', () => chain.rpc('getTransactionByHash', hash));
      assert.equal(found.executionResult, true, 'a staking transaction failed');
    }
  }
}

/** Makes a staker for each stake, in luna, and gives `{ address, key, luna }`. A `validator` of null is none. */
export async function makeStakers(chain, stakes, { validator = VALIDATOR } = {}) {
  const stakers = stakes.map((luna) => {
    const key = KeyPair.generate();
    return { address: key.toAddress().toUserFriendlyAddress(), key, luna };
  });
  const to = () => (validator ? Address.fromString(validator) : undefined);
  await execute(
    chain,
    stakers.map(({ key, luna }) => [
      key,
      (from, ...last) => Build.newCreateStaker(from, to(), BigInt(luna), ...last),
    ]),
  );
  return stakers;
}

export const addStake = (chain, { address }, luna) =>
  execute(chain, [
    [
      undefined,
      (from, ...last) => Build.newAddStake(from, Address.fromString(address), BigInt(luna), ...last),
    ],
  ]);

/** Leaves `luna` of the staker's stake active, and makes the rest inactive. */
export const setActiveStake = (chain, { key }, luna) =>
  execute(chain, [[key, (from, ...last) => Build.newSetActiveStake(from, BigInt(luna), ...last)]]);

/** The stake must be inactive and free: at once without a validator, else an epoch after the next election. */
export const retireStake = (chain, { key }, luna) =>
  execute(chain, [[key, (from, ...last) => Build.newRetireStake(from, BigInt(luna), ...last)]]);

/** Makes the validator's rewards go to `address`, from the next macro block on. */
export function sendRewardsTo(chain, address) {
  const update = (from, ...last) =>
    Build.newUpdateValidator(from, Address.fromString(address), undefined, undefined, undefined, ...last);
  return execute(chain, [[OWNER, update]]);
}

/** The active stake of one staker, in luna. */
export const stakeOf = async (chain, address) => (await chain.rpc('getStakerByAddress', address)).balance;

/** The active stake of each of the validator's stakers, by address. */
export async function stakes(chain) {
  const stakers = await chain.rpc('getStakersByValidatorAddress', VALIDATOR);
  return new Map(stakers.map(({ address, balance }) => [address, balance]));
}

/** The validator's rewards above block `after` and up to `to`, as `{ block, luna, target }`, by the node's inherents. */
export async function rewards(chain, after, to) {
  const { blocksPerBatch, genesisBlockNumber } = await chain.rpc('getPolicyConstants');
  const found = [];
  for (let block = genesisBlockNumber + blocksPerBatch; block <= to; block += blocksPerBatch) {
    if (block <= after) continue;
    for (const { type, validatorAddress, target, value } of await chain.rpc(
      'getInherentsByBlockNumber',
      block,
    ))
      if (type === 'reward' && validatorAddress === VALIDATOR) found.push({ block, luna: value, target });
  }
  return found;
}
