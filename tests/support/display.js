// A private X display with a window manager, so that tests run side by side and never touch the user's.

import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { scratch } from './paths.js';
import { until } from './wait.js';

/** A session with nothing of the user's in it: no home folder, no bus, no language. */
function plainSession() {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(XDG_|LC_|WAYLAND_|LANGUAGE$)/.test(name),
  );
  return {
    ...Object.fromEntries(inherited),
    HOME: scratch(),
    LANG: 'C.UTF-8',
    DBUS_SESSION_BUS_ADDRESS: 'disabled:',
    DBUS_SYSTEM_BUS_ADDRESS: 'disabled:',
    NO_AT_BRIDGE: '1',
    // There is no graphics card, and emulating one costs far more than plain drawing.
    WEBKIT_DISABLE_COMPOSITING_MODE: '1',
    WEBKIT_DISABLE_DMABUF_RENDERER: '1',
  };
}

export async function startDisplay(env = {}) {
  const server = spawn(
    'Xvfb',
    ['-displayfd', '1', '-screen', '0', '1680x1050x24', '-nolisten', 'tcp', '-noreset'],
    {
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  const failed = once(server, 'exit').then(() => Promise.reject(new Error('Xvfb did not start')));
  const [number] = await Promise.race([once(server.stdout, 'data'), failed]);
  const display = { ...plainSession(), ...env, DISPLAY: `:${String(number).trim()}` };
  const manager = spawn('openbox', ['--sm-disable'], { env: display, stdio: 'ignore' });
  /** Runs an X program on this display and gives its output. */
  const run = async (program, ...args) =>
    (await promisify(execFile)(program, args.map(String), { env: display, timeout: 60_000 })).stdout.trim();
  await until(
    'the window manager',
    async () => (await run('xprop', '-root', '_NET_SUPPORTING_WM_CHECK')).includes('window id'),
    { every: 50 },
  );
  const stop = () => {
    manager.kill('SIGKILL');
    server.kill();
  };
  return { env: display, run, stop };
}
