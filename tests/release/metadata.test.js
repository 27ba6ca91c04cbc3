// What the packages tell the desktop about Purser.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../support/paths.js';
import { run } from '../support/purser.js';

const ENTRY = join(root, 'packaging/linux/Purser.desktop');
const METAINFO = join(root, 'packaging/linux/app.purser.Purser.metainfo.xml');

function validate(program, ...args) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: 'utf8' });
  assert.equal(status, 0, `${error ?? ''}${stdout}${stderr}`);
}

test('the desktop entry is valid, and hands over nimiq: links as links only', () => {
  validate('desktop-file-validate', ENTRY);
  const lines = readFileSync(ENTRY, 'utf8').split('\n');
  assert.ok(lines.includes('MimeType=x-scheme-handler/nimiq;'));
  assert.ok(lines.includes('Exec=purser-desktop -- %u'));
});

test('the AppStream data is valid, and its newest release is this version', async () => {
  validate('appstreamcli', 'validate', '--no-net', METAINFO);
  const [, version] = /<release version="([^"]+)"/.exec(readFileSync(METAINFO, 'utf8'));
  assert.equal((await run(['--version'])).stdout.trim(), `purser ${version}`);
});
