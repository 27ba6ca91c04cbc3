// Nimiq's own judgement of what Purser answers: a signed message, and the types of @nimiq/hub-api.

import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { PublicKey, Signature } from '@nimiq/core';
import { root } from './paths.js';
import { until } from './wait.js';

/** `signed` has its key and signature as hex. */
export function verifiesMessage({ signer, signerPublicKey, signature }, message) {
  const bytes = Buffer.from(message);
  const digest = createHash('sha256')
    .update(`\x16Nimiq Signed Message:\n${bytes.length}`)
    .update(bytes)
    .digest();
  const key = PublicKey.fromHex(signerPublicKey);
  return (
    key.toAddress().toUserFriendlyAddress() === signer && key.verify(Signature.fromHex(signature), digest)
  );
}

/** `purser serve`, approving everything, until `t` ends. */
export async function serve(t, wallet) {
  const server = wallet.start(['serve', '--port', '0', '--yes']);
  t.after(() => server.kill());
  return { ...server, ...(await until('the server', () => JSON.parse(server.seen.stdout))) };
}

/**
 * What the TypeScript compiler says against each `[method, result]` as the result of that method of HubApi:
 * a list of complaints for each. Bytes are `{ bytes: hex }`. A field that the type lacks is a complaint too.
 */
export async function typeFaults(results) {
  const { default: ts } = await import('typescript');
  const literal = (result) => JSON.stringify(result).replace(/\{"bytes":"\w*"\}/g, 'new Uint8Array()');
  const lines = results.map(
    ([method, result], at) => `const result${at}: Result<'${method}'> = ${literal(result)};`,
  );
  const source = [
    ...lines,
    `import type HubApi from '@nimiq/hub-api';`,
    `type Result<M extends keyof HubApi> = Exclude<Awaited<ReturnType<HubApi[M]>>, void>;`,
  ].join('\n');

  const path = join(root, 'results.ts');
  const { options } = ts.convertCompilerOptionsFromJson(
    { strict: true, skipLibCheck: true, module: 'preserve', target: 'es2022', lib: ['es2022'], types: [] },
    root,
  );
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name === path ? source : readFile(name));
  const program = ts.createProgram([path], options, host);
  const file = program.getSourceFile(path);
  const faults = results.map(() => []);
  for (const { start, messageText } of ts.getPreEmitDiagnostics(program, file)) {
    const text = ts.flattenDiagnosticMessageText(messageText, ' ');
    const ofResult = start === undefined ? undefined : faults[file.getLineAndCharacterOfPosition(start).line];
    if (!ofResult) throw new Error(text);
    ofResult.push(text);
  }
  return faults;
}
