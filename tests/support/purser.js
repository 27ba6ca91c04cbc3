// The real `purser` binary, always on the practice network and with a data folder of its own.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { binary, scratch } from './paths.js';

export const PASSWORD = 'correct horse battery staple';
const LIMIT = 600_000;

const running = new Set();
process.on('exit', () => running.forEach((child) => child.kill('SIGKILL')));

/** Starts `purser`. `done` resolves with `{ code, stdout, stderr, json }`. */
export function start(args, { input, env, wrap = [], timeout = LIMIT } = {}) {
  const [command, ...rest] = [...wrap, binary('purser'), ...args.map(String)];
  const child = spawn(command, rest, { env: { ...process.env, ...env }, timeout, killSignal: 'SIGKILL' });
  running.add(child);
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => (seen[name] += text));
  child.stdin.on('error', () => {}).end(input);
  const done = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code) => {
      running.delete(child);
      resolve({
        code,
        ...seen,
        get json() {
          return JSON.parse(seen.stdout);
        },
      });
    });
  });
  const kill = (signal = 'SIGKILL') => (child.kill(signal), done);
  return { pid: child.pid, seen, done, kill };
}

export const run = (args, options) => start(args, options).done;

/** The running children of `pid` that were started with the argument `marker`. */
export function children(pid, marker) {
  const read = (path) => {
    try {
      return readFileSync(path, 'utf8');
    } catch {
      return '';
    }
  };
  return readdirSync(`/proc/${pid}/task`)
    .flatMap((task) => read(`/proc/${pid}/task/${task}/children`).split(' '))
    .filter((child) => child && read(`/proc/${child}/cmdline`).split('\0').includes(marker))
    .map(Number);
}

export class Wallet {
  /** An empty data folder, which uses `chain` if one is given. */
  constructor(chain, { dir } = {}) {
    this.chain = chain;
    this.home = scratch();
    this.dir = dir ?? join(this.home, 'data');
    this.passwordFile = this.file('password', `${PASSWORD}\n`);
  }

  /** A new wallet, or one from `words`, holding `nim` of practice money. */
  static async create(chain, { words, nim, dir } = {}) {
    const wallet = new Wallet(chain, { dir });
    const made = await wallet.ok(words ? ['import', '--words-file', wallet.file('words', words)] : ['init']);
    Object.assign(wallet, { address: made.address, words: words ?? made.words });
    if (nim) await chain.fund(wallet.address, nim);
    return wallet;
  }

  /** Writes a file beside the data folder, and returns its path. */
  file(name, content) {
    writeFileSync(join(this.home, name), content);
    return join(this.home, name);
  }

  /** `password` is a file's path, or false for none. */
  start(args, { password = this.passwordFile, json = true, ...options } = {}) {
    const flags = ['--data-dir', this.dir, '--network', 'practice'];
    if (this.chain) flags.push('--practice-dir', this.chain.dir);
    if (password) flags.push('--password-file', password);
    if (json) flags.push('--json');
    return start([...flags, ...args], options);
  }

  run(args, options) {
    return this.start(args, options).done;
  }

  /** The JSON result of a command that must succeed. */
  async ok(args, options) {
    const result = await this.run(args, options);
    assert.equal(result.code, 0, `purser ${args.join(' ')}\n${result.stdout}\n${result.stderr}`);
    return result.json;
  }

  /** The error of a command that must exit with `code`. */
  async fails(code, args, options) {
    const result = await this.run(args, options);
    assert.equal(result.code, code, `purser ${args.join(' ')}\n${result.stdout}\n${result.stderr}`);
    return result.json.error;
  }

  async batches() {
    return (await this.ok(['batch', 'list'])).batches;
  }

  /** The counts of the newest batch, or `{}`. */
  async counts() {
    return (await this.batches())[0]?.counts ?? {};
  }
}
