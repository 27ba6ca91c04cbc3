// `purser` on a terminal of its own, made by util-linux's `script`.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { binary } from './paths.js';
import { until } from './wait.js';

const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/** Runs a command for a `Wallet` from purser.js, at most until test `t` ends. */
export function onTerminal(t, { dir, passwordFile }, args, env) {
  const flags = ['--data-dir', dir, '--network', 'practice', '--password-file', passwordFile, '--json'];
  const command = [binary('purser'), ...flags, ...args].map(quoted).join(' ');
  const child = spawn('script', ['-qec', command, '/dev/null'], { env: { ...process.env, ...env } });
  t.after(() => child.kill('SIGKILL'));
  const closed = once(child, 'close');
  let [screen, read] = ['', 0];
  child.stdout.setEncoding('utf8').on('data', (text) => (screen += text));
  return {
    /** Waits for a pattern in what is new since the last one. */
    async see(pattern) {
      const found = await until(`${pattern} on the terminal`, () => pattern.exec(screen.slice(read)), {
        every: 20,
      }).catch((cause) => Promise.reject(new Error(screen, { cause })));
      read += found.index + found[0].length;
      return found;
    },
    type: (line) => void child.stdin.write(`${line}\n`),
    /** Resolves with the exit code and the JSON result. */
    async ended() {
      const [code] = await closed;
      return { code, json: JSON.parse(/\{".*\}/.exec(screen.slice(read))?.[0] ?? JSON.stringify(screen)) };
    },
  };
}
