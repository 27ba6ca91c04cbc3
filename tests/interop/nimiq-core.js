// Nimiq's own web client as a child process, since its worker would keep a test alive. Its arguments
// are the peers to dial, and each message is `[method, ...arguments]`.

import * as Nimiq from '@nimiq/core';

const config = new Nimiq.ClientConfiguration();
config.network('unitalbatross');
config.seedNodes(process.argv.slice(2));
config.onlySecureWsConnections(false);
config.syncMode('pico');
config.logLevel('error');
const starting = Nimiq.Client.create(config.build());
const key = Nimiq.KeyPair.generate();

const methods = {
  consensus: (client) => client.isConsensusEstablished(),
  address: () => key.toAddress().toUserFriendlyAddress(),
  balance: async (client, address) => (await client.getAccount(address)).balance,
  history: (client) => client.getTransactionsByAddress(key.toAddress()),
  async sign(client, to, luna, message) {
    const [height, network] = [await client.getHeadHeight(), await client.getNetworkId()];
    const [from, recipient, data] = [key.toAddress(), Nimiq.Address.fromString(to), Buffer.from(message)];
    const tx = Nimiq.TransactionBuilder.newBasicWithData(
      from,
      recipient,
      data,
      BigInt(luna),
      0n,
      height,
      network,
    );
    tx.sign(key);
    return { hash: tx.hash(), bytes: tx.toHex() };
  },
  send: (client, bytes) => client.sendTransaction(bytes),
};

process.on('disconnect', () => process.exit());
process.on('message', async ({ id, call: [method, ...args] }) => {
  try {
    process.send({ id, value: await methods[method](await starting, ...args) });
  } catch (error) {
    process.send({ id, error: String(error) });
  }
});
