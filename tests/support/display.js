// A private X display with a window manager, so that tests run side by side and never touch the user's.

import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';

export async function startDisplay(env) {
  const server = spawn(
    'Xvfb',
    ['-displayfd', '1', '-screen', '0', '1680x1050x24', '-nolisten', 'tcp', '-noreset'],
    {
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  const failed = once(server, 'exit').then(() => Promise.reject(new Error('Xvfb did not start')));
  const [number] = await Promise.race([once(server.stdout, 'data'), failed]);
  const display = { ...env, DISPLAY: `:${String(number).trim()}` };
  const manager = spawn('openbox', ['--sm-disable'], { env: display, stdio: 'ignore' });
  return {
    env: display,
    /** Runs an X program on this display and gives its output. */
    run: async (program, ...args) =>
      (await promisify(execFile)(program, args.map(String), { env: display, timeout: 60_000 })).stdout.trim(),
    stop() {
      manager.kill('SIGKILL');
      server.kill();
    },
  };
}
