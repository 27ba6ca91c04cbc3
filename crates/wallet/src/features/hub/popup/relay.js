// Passes a site's request on to Purser, and says on the page how it stands.

import { consultShop } from './shop.js';

const BINARY = new Set(['signerPublicKey', 'signature', 'extraData', 'proof']);

/** No answer came, so nobody knows what the user has decided. */
export class Unanswered extends Error {}

export const toHex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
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

export function show(title, detail, origin = '') {
  document.querySelector('h1').textContent = title;
  document.querySelector('#detail').textContent = detail;
  document.querySelector('#origin').textContent = origin;
}

/** `origin` must come from the browser. `redirect` is the same each time one redirect is loaded. */
export async function relay({ origin, command, request, redirect }, signal) {
  if (command === 'checkout' && request?.version === 2 && request.callbackUrl) {
    show('Asking the shop', 'The shop is asked for the details of the payment.', origin);
    request = await consultShop(origin, request);
    if (!request) return { success: true };
  }
  show('Continue in Purser', 'Purser shows what this site asks for. Leaving this page refuses it.', origin);
  const body = JSON.stringify({ origin, command, request, redirect }, encode);
  const unanswered = () => {
    throw new Unanswered('Purser stopped answering. If a payment was approved, it may still be made.');
  };
  const headers = { 'content-type': 'application/json' };
  const response = await fetch('/request', { method: 'POST', headers, body, signal }).catch(unanswered);
  if (response.status === 413) throw new Error('The request is too large.');
  if (!response.ok) throw new Error('The request is not valid.');
  const { result, error } = JSON.parse(await response.text().catch(unanswered), decode);
  if (error) throw new Error(error);
  return result;
}
