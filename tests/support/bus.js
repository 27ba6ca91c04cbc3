// A D-Bus for a keyring or a notification server that a test starts.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { scratch } from './paths.js';

/** A session bus of its own that starts no service by itself. It ends with test `t`. */
export async function privateBus(t) {
  const dir = scratch();
  const config = `<busconfig><type>session</type><listen>unix:dir=${dir}</listen><policy context="default">
    <allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>`;
  writeFileSync(join(dir, 'bus.conf'), config);
  const flags = [`--config-file=${join(dir, 'bus.conf')}`, '--nofork', '--print-address'];
  const bus = spawn('dbus-daemon', flags, { stdio: ['ignore', 'pipe', 'ignore'] });
  t.after(() => bus.kill('SIGKILL'));
  const [address] = await once(createInterface(bus.stdout), 'line', { signal: AbortSignal.timeout(120_000) });
  return { DBUS_SESSION_BUS_ADDRESS: address, HOME: dir, XDG_DATA_HOME: dir, XDG_RUNTIME_DIR: dir };
}
