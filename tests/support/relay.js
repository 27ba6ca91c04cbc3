// A relay on loopback that makes a link slow, narrow, silent or dead.

import { once } from 'node:events';
import { connect, createServer } from 'node:net';

const HOST = '127.0.0.1';
/** A sender waits when so many bytes are on their way, as it would for a real link's buffers. */
const IN_FLIGHT = 4 << 20;
/** A narrow link passes on a large write bit by bit. */
const PACKET = 1460;

export const multiaddress = (port) => `/ip4/${HOST}/tcp/${port}/ws`;

/** Listens on a free port of this computer, and returns that port. */
export async function listen(server) {
  await once(server.listen(0, HOST), 'listening');
  return server.address().port;
}

/** One direction of one connection. Bytes keep their order whatever changes meanwhile. */
class Lane {
  queue = [];
  bytes = 0;
  /** When the link has finished sending what it was given. */
  freeAt = 0;

  constructor(from, to, link) {
    Object.assign(this, { from, to, link });
    from.on('data', (data) => this.take(data)).on('close', () => this.push(null));
  }

  take(data) {
    const size = this.link().bitsPerSecond ? PACKET : data.length;
    for (let at = 0; at < data.length; at += size) this.push(data.subarray(at, at + size));
    if (this.bytes > IN_FLIGHT) this.from.pause();
  }

  /** `null` is the end. */
  push(data) {
    const { roundTrip = 0, bitsPerSecond = Infinity } = this.link();
    const length = data?.length ?? 0;
    this.freeAt = Math.max(this.freeAt, performance.now()) + (length * 8000) / bitsPerSecond;
    this.bytes += length;
    this.queue.push({ data, due: this.freeAt + roundTrip / 2 });
    if (!this.timer) this.flush();
  }

  flush() {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.link().stalled) return;
    while (this.queue[0]?.due <= performance.now()) {
      const { data } = this.queue.shift();
      if (!data) return void this.to.end(() => this.to.destroy());
      this.bytes -= data.length;
      this.to.write(data);
    }
    if (this.bytes <= IN_FLIGHT) this.from.resume();
    if (this.queue.length) this.timer = setTimeout(() => this.flush(), this.queue[0].due - performance.now());
  }
}

/**
 * A link is `{ roundTrip, bitsPerSecond, stalled, cut }`, all optional, with the round trip in
 * milliseconds. A stalled link keeps its connections and their bytes; a cut one ends and refuses them.
 */
export class Relay {
  #connections = new Set();
  #linkOf;

  /** Relays to `port` on this computer. `identify` may name the caller of each new connection. */
  static async start(port, link = {}, identify = () => undefined) {
    const relay = new Relay();
    relay.set(link);
    relay.server = createServer({ noDelay: true }, (near) => relay.#accept(near, port, identify(near)));
    relay.port = await listen(relay.server);
    relay.peer = multiaddress(relay.port);
    return relay;
  }

  /** Replaces the link, for open connections too. A function gives each caller a link of its own. */
  set(link) {
    this.#linkOf = typeof link === 'function' ? link : () => link;
    for (const { caller, lanes, end } of this.#connections) {
      if (this.#linkOf(caller).cut) end();
      else lanes.forEach((lane) => lane.flush());
    }
  }

  /** The callers of the open connections. */
  get callers() {
    return [...this.#connections].map(({ caller }) => caller);
  }

  stop() {
    this.set({ cut: true });
    this.server.close();
  }

  #accept(near, port, caller) {
    const link = () => this.#linkOf(caller);
    if (link().cut) return void near.destroy();
    const far = connect({ host: HOST, port, noDelay: true });
    const lanes = [new Lane(near, far, link), new Lane(far, near, link)];
    const end = () => {
      for (const lane of lanes) lane.queue = [];
      for (const socket of [near, far]) socket.destroy();
    };
    const connection = { caller, lanes, end };
    this.#connections.add(connection);
    for (const socket of [near, far])
      socket
        .on('error', () => {})
        .on('close', () => near.destroyed && far.destroyed && this.#connections.delete(connection));
  }
}
