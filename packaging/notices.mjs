// Prints the licences of all that is compiled into this system's binaries, each text once.

import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The npm packages that the pages are built from. The others are tools. */
const IN_THE_PAGES = /^(@fontsource-variable\/|@lucide\/|@nimiq\/identicons$|@tauri-apps\/api$|svelte$)/;

const cargo = (...args) => execFileSync('cargo', args, { encoding: 'utf8', maxBuffer: 1 << 28 });
const json = (path) => JSON.parse(readFileSync(path, 'utf8'));

function crates() {
  const tree = 'tree --locked --prefix none -e normal,no-proc-macro -p purser-cli -p purser-desktop';
  const linked = new Set(cargo(...tree.split(' ')).match(/^\S+ v\S+/gm));
  return JSON.parse(cargo('metadata', '--locked', '--format-version', '1'))
    .packages.filter(({ name, version, source }) => source && linked.has(`${name} v${version}`))
    .map((crate) => ({ ...crate, folder: dirname(crate.manifest_path) }));
}

function npmPackages() {
  return Object.keys(json('package.json').devDependencies)
    .filter((name) => IN_THE_PAGES.test(name))
    .map((name) => join('node_modules', name))
    .map((folder) => ({ ...json(join(folder, 'package.json')), folder }));
}

const texts = (folder) =>
  readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|copyright|notice)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').replaceAll('\r', '').trim());

const parts = [...crates(), ...npmPackages()];
const holders = new Map();
console.log('Purser contains the following software, unchanged. Its source is at the addresses given,');
console.log('and in the Rust or JavaScript package of that name and version.\n');
for (const { name, version, license, repository, folder } of parts) {
  console.log(`${name} ${version}  ${license ?? ''}  ${repository?.url ?? repository ?? ''}`.trim());
  for (const text of texts(folder)) holders.set(text, new Set(holders.get(text)).add(name));
}
for (const [text, names] of holders) console.log(`\n${'='.repeat(80)}\n${[...names].join(', ')}\n\n${text}`);
