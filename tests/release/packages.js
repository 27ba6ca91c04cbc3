// What the deb and the rpm hold. scripts/package runs this on the packages that it has just made.

import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { binary, root, scratch } from '../support/paths.js';

const bundle = binary('bundle');
const run = (program, ...args) => execFileSync(program, args, { cwd: bundle, encoding: 'utf8' });

const SHARED = [
  'applications/Purser.desktop',
  'metainfo/app.purser.Purser.metainfo.xml',
  'polkit-1/actions/app.purser.Purser.policy',
  'icons/hicolor/256x256/apps/purser-desktop.png',
  'icons/hicolor/scalable/apps/app.purser.Purser.svg',
  'bash-completion/completions/purser',
  'zsh/vendor-completions/_purser',
  'fish/vendor_completions.d/purser.fish',
  'man/man1/purser.1.gz',
  'man/man1/purser-pay.1.gz',
  'man/man1/purser-desktop.1.gz',
  'doc/purser/changelog.gz',
  'doc/purser/copyright',
  'doc/purser/THIRD-PARTY-NOTICES.txt',
];

const KINDS = {
  deb: {
    unpack: 'dpkg-deb --extract "$1" "$2"',
    depends: (file) => run('dpkg-deb', '--field', file, 'Depends'),
    needs: ['libc6 (>= ', 'libssl3', 'libudev1', 'libdbus-1-3', 'libgtk-3-0', 'libwebkit2gtk-4.1-0'],
  },
  rpm: {
    unpack: 'rpm2archive - <"$1" | tar -xpzC "$2"',
    depends: (file) => run('rpm', '--query', '--requires', '--package', file),
    needs: ['libc.so.6(GLIBC_', 'libssl.so.3', 'libudev.so.1', 'libdbus-1.so.3', 'libwebkit2gtk-4.1.so.0'],
  },
};

const files = readFileSync(join(bundle, 'SHA256SUMS'), 'utf8').match(/\S+$/gm);

test('the checksums hold', () => {
  assert.equal(run('sha256sum', '--check', 'SHA256SUMS').match(/: OK$/gm).length, files.length);
});

for (const file of files) {
  test(`${file} holds the binaries as they were built, and all that goes with them`, () => {
    const kind = KINDS[file.split('.').at(-1)];
    const dir = scratch();
    run('sh', '-c', kind.unpack, 'sh', file, dir);

    // From 2.13 on, Tauri's bundler adds a prebuilt media plugin in /usr/lib. Ship only what was built here.
    assert.deepEqual(readdirSync(join(dir, 'usr')).sort(), ['bin', 'share']);
    assert.deepEqual(readdirSync(join(dir, 'usr/bin')).sort(), ['purser', 'purser-desktop']);
    for (const name of ['purser', 'purser-desktop']) {
      const path = join(dir, 'usr/bin', name);
      assert.ok(readFileSync(path).equals(readFileSync(binary(name))), name);
      assert.equal(statSync(path).mode & 0o777, 0o755, name);
      assert.match(run(path, '--version'), /^purser\S* \d+\.\d+\.\d+/);
    }
    for (const path of SHARED) {
      const { size, mode } = statSync(join(dir, 'usr/share', path));
      assert.deepEqual([size > 0, mode & 0o777], [true, 0o644], path);
    }
    assert.equal(
      readFileSync(join(dir, 'usr/share/applications/Purser.desktop'), 'utf8'),
      readFileSync(join(root, 'packaging/linux/Purser.desktop'), 'utf8'),
    );
    const depends = kind.depends(file);
    for (const need of kind.needs) assert.ok(depends.includes(need), `${need} is not among ${depends}`);
  });
}

for (const file of files.filter((file) => file.endsWith('.deb'))) {
  test(`lintian finds no error in ${file}`, (t) => {
    // Only a release build is stripped.
    const debug = basename(binary('')) === 'debug' ? ['--suppress-tags', 'unstripped-binary-or-object'] : [];
    const lintian = spawnSync('lintian', ['--fail-on', 'error', ...debug, file], {
      cwd: bundle,
      encoding: 'utf8',
    });
    assert.equal(lintian.status, 0, `${lintian.error ?? ''}${lintian.stdout}${lintian.stderr}`);
    t.diagnostic(lintian.stdout.trim() || 'no warning either');
  });
}
