// A network of real nodes on loopback, each behind a relay. Purser joins it as it joins `main`.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, openSync, readFileSync, readdirSync, readlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Chain } from './chain.js';
import { binary, scratch } from './paths.js';
import { Relay, listen } from './relay.js';
import { sleep, until } from './wait.js';

/** The genesis block funds it, and the rewards go to it. */
export const FAUCET = 'NQ46 U66M JNLD 0DJ7 0E9P Q7XR V9KV H976 813A';
export const GENESIS = 43_200;
const BUILT_IN_GENESIS = 200;
/** The caller of a connection that no node made. */
export const WALLET = 'wallet';
export const VALIDATORS = ['v0', 'v1', 'v2', 'v3'];

/** A node has a `role` (`indexed`, `history` or `full`), and may have any order of `practice/peer.rs`. */
export const NODES = {
  ...Object.fromEntries(VALIDATORS.map((name, validator) => [name, { role: 'history', validator }])),
  indexed: { role: 'indexed' },
  plain: { role: 'history' },
  full: { role: 'full' },
};
const SHAPE = { blocksPerBatch: 30, batchesPerEpoch: 120, validityBatches: 120 };
const STUCK_AFTER_BLOCKS = 20;
const BUILT_IN_SHAPE = { blocksPerBatch: 32, batchesPerEpoch: 4, validityBatches: 2 };

/** The flags that make a wallet dial these relays, and be content with so many peers. */
export const through = (...relays) => relays.flatMap(({ peer }) => ['--peer', peer]);

const running = new Set();
process.on('exit', () => running.forEach((child) => child.kill('SIGKILL')));

/** Holds free ports until `release`, so that none is given out twice. */
function portHolder() {
  const servers = [];
  return {
    take: () => listen(servers[servers.push(createServer()) - 1]),
    release: () => Promise.all(servers.map((server) => once(server.close(), 'close'))),
  };
}

/** One node. It answers `rpc`, `height` and `balance` directly, whatever its relay does. */
class Peer extends Chain {
  /** Starts it, or starts it again with some orders changed. */
  async resume(changes = {}) {
    Object.assign(this.orders, changes);
    const log = `${this.orders.dir}.log`;
    const child = spawn(binary('purser'), ['__peer'], { stdio: ['pipe', 'pipe', openSync(log, 'a')] });
    running.add((this.child = child));
    this.ended = once(child, 'exit').then(() => running.delete(child));
    child.stdin.on('error', () => {}).write(`${JSON.stringify(this.orders)}\n`);
    const ready = await Promise.race([once(createInterface(child.stdout), 'line'), this.ended]);
    assert.ok(Array.isArray(ready), `${this.name} did not start: ${readFileSync(log, 'utf8')}`);
    Object.assign(this, JSON.parse(ready[0]));
    await until(`${this.name} to answer`, () => this.height());
  }

  async stop() {
    this.child?.kill('SIGKILL');
    await this.ended;
  }

  signal(name) {
    this.child.kill(name);
  }

  owns(inode) {
    const target = (path) => {
      try {
        return readlinkSync(path);
      } catch {
        return '';
      }
    };
    if (!running.has(this.child)) return false;
    const fds = `/proc/${this.child.pid}/fd`;
    try {
      return readdirSync(fds).some((fd) => target(join(fds, fd)) === `socket:[${inode}]`);
    } catch {
      return false;
    }
  }
}

/** The inode of the socket at the other end of a connection on loopback. */
function inodeOf({ remotePort, localPort }) {
  const hex = (port) => `:${port.toString(16).toUpperCase().padStart(4, '0')}`;
  const sockets = readFileSync('/proc/net/tcp', 'utf8')
    .split('\n')
    .map((line) => line.trim().split(/\s+/));
  return sockets.find(([, from, to]) => from?.endsWith(hex(remotePort)) && to.endsWith(hex(localPort)))?.[9];
}

/** A `Wallet` takes it in place of a `Chain`. The node `judge` answers its `rpc`, and pays for `fund`. */
export class Network extends Chain {
  nodes = {};
  #rules = [];

  /**
   * Wallets are told only the `seeds`, and must discover the rest. A `late` node waits for `resume`.
   * `@nimiq/core` can join only a `builtIn` network, which has one validator and short epochs.
   */
  static async start({
    nodes = NODES,
    shape,
    seeds = ['plain', 'full'],
    judge = 'indexed',
    builtIn = false,
  } = {}) {
    const network = Object.assign(new Network(), { dir: scratch(), builtIn });
    await network
      .#start(nodes, builtIn ? BUILT_IN_SHAPE : { ...SHAPE, ...shape }, seeds, judge)
      .catch(async (error) => {
        await network.stop();
        throw error;
      });
    return network;
  }

  async #start(nodes, shape, seeds, judge) {
    const all = Object.keys(nodes).map((name) => (this.nodes[name] = Object.assign(new Peer(), { name })));
    const validators = all.filter(({ name }) => 'validator' in nodes[name]);
    const count = new Set(validators.map(({ name }) => nodes[name].validator)).size;
    this.directory = createServer((_, response) => {
      const known = validators.filter(({ peerId }) => peerId);
      response.end(
        JSON.stringify({ validators: known.map((it) => ({ address: it.address, peer_id: it.peerId })) }),
      );
    });
    const shared = {
      time: Math.floor(Date.now() / 1000),
      salt: randomBytes(32).toString('hex'),
      validators: count,
      shape,
      builtIn: this.builtIn,
      directoryPort: await listen(this.directory),
    };
    const identify = (socket) => {
      const inode = inodeOf(socket);
      return all.find((node) => node.owns(inode))?.name ?? WALLET;
    };
    const ports = portHolder();
    for (const node of all) {
      const [port, rpcPort] = [await ports.take(), await ports.take()];
      const { late, ...own } = nodes[node.name];
      Object.assign(node, {
        late,
        url: `http://127.0.0.1:${rpcPort}`,
        relay: await Relay.start(port, {}, identify),
      });
      node.orders = {
        ...shared,
        dir: join(this.dir, node.name),
        port,
        rpcPort,
        publicPort: node.relay.port,
        ...own,
      };
    }
    // A lone validator needs nobody, and every other node dials all the rest.
    for (const node of all) {
      const others = count === 1 && node === validators[0] ? [] : all.filter((it) => it !== node);
      node.orders.seeds = others.map(({ relay }) => relay.port);
    }
    const early = all.filter(({ late }) => !late);
    await ports.release();
    await Promise.all(early.map((node) => node.resume()));

    const { genesisHash, genesisBlock, orders, url } = this.nodes[judge];
    const [peerPort, ...mirrorPorts] = seeds.map((name) => this.nodes[name].relay.port);
    const id = shared.salt.slice(0, 12);
    const files = {
      'chain.json': { format: 1, id, shortEpochs: this.builtIn },
      'network.json': { peerPort, mirrorPorts, rpcPort: orders.rpcPort, genesisHash, genesisBlock, shape },
    };
    mkdirSync(join(this.dir, 'practice'));
    for (const [name, content] of Object.entries(files))
      writeFileSync(join(this.dir, 'practice', name), JSON.stringify(content));
    Object.assign(this, { id, url, shape });
    await this.#untilAllFollow(early);
    await this.untilInStep(early.map(({ name }) => name));
  }

  /** Now and then a node that starts with the others never leaves the genesis block. It is started again. */
  async #untilAllFollow(nodes) {
    const first = this.builtIn ? BUILT_IN_GENESIS : GENESIS;
    let due = first + STUCK_AFTER_BLOCKS;
    const follow = async () => {
      const heights = await Promise.all(nodes.map((node) => node.height()));
      const [stuck, head] = [nodes.filter((_, at) => heights[at] <= first + 1), Math.max(...heights)];
      if (head < due) return stuck.length === 0;
      due = head + STUCK_AFTER_BLOCKS;
      await Promise.all(stuck.map((node) => node.stop().then(() => node.resume())));
      return stuck.length === 0;
    };
    await until('every node to follow the chain', follow, { every: 500 });
  }

  /** Waits until these nodes have consensus, and all hold a block that is made from now on. */
  async untilInStep(names = Object.keys(this.nodes)) {
    const each = (ask) => Promise.all(names.map((name) => ask(this.nodes[name])));
    const next = Math.max(...(await each((node) => node.height()))) + 1;
    await until(
      `${names.join(', ')} to agree`,
      async () => {
        const hashes = await each(async (node) => (await node.rpc('getBlockByNumber', next, false)).hash);
        const established = await each((node) => node.rpc('isConsensusEstablished'));
        return new Set(hashes).size === 1 && established.every(Boolean);
      },
      { every: 500 },
    );
  }

  /**
   * Gives each link between `some` and `others` these properties of `Relay`'s, and returns what takes
   * them back. Both are lists of names, which may include `WALLET`; without `others`, it is all the rest.
   */
  impair(link, some, others) {
    const joins = (one, other) =>
      some.includes(one) && (others ? others.includes(other) : !some.includes(other));
    const rule = (one, other) => (joins(one, other) || joins(other, one) ? link : {});
    const apply = (rules) => {
      this.#rules = rules;
      for (const { name, relay } of Object.values(this.nodes))
        relay.set((caller) => Object.assign({}, ...rules.map((each) => each(caller, name))));
    };
    apply([...this.#rules, rule]);
    return () => apply(this.#rules.filter((each) => each !== rule));
  }

  /**
   * Cuts the next block's producer and `followers` off from the rest, who go on without that block.
   * Returns when they have. The producer may have been quicker: `isSkipped` tells.
   */
  async fork(followers) {
    const batch = this.shape.blocksPerBatch;
    const witness = this.nodes.v0;
    const before = await witness.height();
    const next = async () => {
      const height = (await witness.height()) + 1;
      return height > before + 1 && height % batch > 0 && height % batch < batch - 10 && height;
    };
    const height = await until('the start of a slot', next, { every: 20 });
    const { validator } = await witness.rpc('getSlotAt', height, height);
    const producer = VALIDATORS.find((name) => this.nodes[name].address === validator);
    // The followers must still get the block before it, and the producer the payments that follow that.
    await sleep(400);
    const heal = this.impair({ cut: true }, [producer, ...followers]);
    await this.nodes[VALIDATORS.find((name) => name !== producer)].untilHeight(height + 2);
    return { height, heal };
  }

  async isSkipped(height, name) {
    return (
      'skip' in ((await (this.nodes[name] ?? this).rpc('getBlockByNumber', height, true)).justification ?? {})
    );
  }

  async skippedSince(height) {
    for (let at = await this.height(); at > height; at--) if (await this.isSkipped(at)) return true;
    return false;
  }

  /** The names of the nodes that a wallet is connected to. */
  get walletPeers() {
    const joined = Object.values(this.nodes).filter(({ relay }) => relay.callers.includes(WALLET));
    return joined.map(({ name }) => name);
  }

  /** Has a validator signal for a version of the protocol. With 80% of the stake, the next election adopts it. */
  async signalVersion(name, version) {
    const node = this.nodes[name];
    await node.rpc('importRawKey', node.key, null);
    await node.rpc('unlockAccount', node.address, null, null);
    const signal = version.toString(16).padStart(4, '0').padEnd(64, '0');
    const fields = [node.address, node.address, null, null, null, signal, 0, '+0'];
    const signals = async () => {
      if ((await node.rpc('getValidatorByAddress', node.address)).signalData === signal) return true;
      await node.push(await node.rpc('createUpdateValidatorTransaction', ...fields));
    };
    await until(`${name} to signal`, signals, { every: 1000 });
  }

  async untilVersion(version) {
    await until(
      `version ${version}`,
      async () => (await this.rpc('getLatestBlock', false)).version === version,
    );
  }

  async stop() {
    const all = Object.values(this.nodes);
    await Promise.all(all.map((node) => node.stop()));
    for (const { relay } of all) relay?.stop();
    this.directory?.close();
    this.directory?.closeAllConnections();
  }
}
