// The relay that the other tests of this folder rest on.

import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { test } from 'node:test';
import { Relay, listen } from '../support/relay.js';
import { sleep, until } from '../support/wait.js';

test('a relay keeps bytes in order through a delay, a throttle and a stall, and cuts', async (t) => {
  const echo = createServer((socket) => socket.on('error', () => {}).pipe(socket));
  const relay = await Relay.start(await listen(echo), { roundTrip: 200, bitsPerSecond: 4e6 });
  t.after(() => (relay.stop(), echo.close()));
  const [sent, got] = [randomBytes(200_000), []];
  const socket = connect(relay.port, '127.0.0.1').on('data', (data) => got.push(data));
  socket.write(sent.subarray(0, 150_000));
  await until('the first bytes', () => got.length, { every: 5 });
  relay.set({ stalled: true });
  socket.write(sent.subarray(150_000));
  await sleep(300);
  assert.ok(Buffer.concat(got).length <= 150_000);
  relay.set({});
  await until('all bytes', () => Buffer.concat(got).length === sent.length, { every: 20 });
  assert.ok(Buffer.concat(got).equals(sent));
  relay.set({ cut: true });
  await once(socket, 'close');
  await once(connect(relay.port, '127.0.0.1').resume(), 'close');
});
