// Speaks the protocol of @nimiq/rpc with the page that opened this one, and relays to Purser.

const BINARY = new Set(['signerPublicKey', 'signature', 'extraData', 'proof']);

const toHex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
const fromHex = (hex) => Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));

function encode(_name, value) {
  if (value instanceof Uint8Array) return { hex: toHex(value) };
  // A number that is not exact becomes one that Purser refuses.
  return typeof value === 'bigint' ? Number(value) : value;
}

function decode(name, value) {
  if (BINARY.has(name)) return fromHex(value);
  return value?.serializedTx ? { ...value, transaction: fromHex(value.serializedTx) } : value;
}

function show(title, detail, origin = '') {
  document.querySelector('h1').textContent = title;
  document.querySelector('#detail').textContent = detail;
  document.querySelector('#origin').textContent = origin;
}

async function relay(origin, command, request) {
  const body = JSON.stringify({ origin, command, request }, encode);
  const response = await fetch('/request', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body,
  }).catch(() => {
    throw new Error('Purser stopped answering. If a payment was approved, it may still be made.');
  });
  if (response.status === 413) throw new Error('The request is too large.');
  if (!response.ok) throw new Error('The request is not valid.');
  const { result, error } = JSON.parse(await response.text(), decode);
  if (error) throw new Error(error);
  return result;
}

// The browser sets `origin` and `source`, so a site cannot speak in another's name.
addEventListener('message', async ({ origin, source, data }) => {
  if (!source || source !== opener || typeof data?.command !== 'string') return;
  const reply = (status, result) =>
    source.postMessage({ id: data.id, status, result }, origin === 'null' ? '*' : origin);
  if (data.command === 'ping') return reply('ok', 'pong');

  show('Continue in Purser', 'Purser shows what this site asks for. Closing this page refuses it.', origin);
  try {
    reply('ok', await relay(origin, data.command, data.args?.[0]));
    show('Done', 'You can close this page.', origin);
  } catch (error) {
    reply('error', { name: 'Error', message: error.message });
    show('Not done', error.message === 'CANCELED' ? 'The request was refused.' : error.message, origin);
  }
});

if (new URLSearchParams(location.hash.slice(1)).has('returnURL')) {
  show('Not supported', 'Purser answers requests in a popup, not by redirect. Go back to the site.');
}
