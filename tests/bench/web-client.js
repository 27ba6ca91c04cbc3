// `@nimiq/core` as browser wallets use it. Usage: web-client.js balance|send PRIVATE_KEY PEER...
// It prints one line that begins with "result".

import * as Nimiq from '@nimiq/core';
import { rows } from '../support/lists.js';

const AT_A_TIME = 4;
const ROWS = 120;

const [task, privateKey, ...peers] = process.argv.slice(2);
const config = new Nimiq.ClientConfiguration();
config.network('unitalbatross');
config.seedNodes(peers);
config.onlySecureWsConnections(false);
config.syncMode('pico');
config.logLevel('error');
const client = await Nimiq.Client.create(config.build());
await client.waitForConsensusEstablished();
const key = Nimiq.KeyPair.derive(Nimiq.PrivateKey.fromHex(privateKey));

async function send() {
  await client.addTransactionListener(() => {}, [key.toAddress()]);
  const networkId = await client.getNetworkId();
  const queue = rows('web', ROWS);
  const started = performance.now();
  const lane = async () => {
    for (let row; (row = queue.shift());) {
      const to = Nimiq.Address.fromString(row.address);
      const tx = Nimiq.TransactionBuilder.newBasic(
        key.toAddress(),
        to,
        BigInt(row.luna),
        0n,
        await client.getHeadHeight(),
        networkId,
      );
      tx.sign(key);
      await client.sendTransaction(tx);
    }
  };
  await Promise.all(Array.from({ length: AT_A_TIME }, lane));
  return { rows: ROWS, seconds: (performance.now() - started) / 1000 };
}

const result = task === 'send' ? await send() : await client.getAccount(key.toAddress());
console.log(`result ${JSON.stringify({ ...result, megabytes: process.resourceUsage().maxRSS / 1000 })}`);
// Its worker would keep Node alive.
process.exit(0);
