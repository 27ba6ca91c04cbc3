// The redirects of @nimiq/rpc: the request is in this page's fragment, and the result goes into the site's.

import { Unanswered, relay, show, toHex } from './relay.js';

// How @nimiq/rpc writes bytes in JSON.
const reviveBytes = (_name, value) =>
  value?.__ === 0 ? Uint8Array.from(atob(value.v), (letter) => letter.charCodeAt(0)) : value;
const writeBytes = (_name, value) =>
  value instanceof Uint8Array ? { __: 0, v: btoa(String.fromCharCode(...value)) } : value;

/**
 * The address that the browser was sent to, and the referrer that came with it. Whoever has opened this
 * window can change its fragment later, which leaves the referrer as it is. So `location` is never read,
 * and a reload takes the pair from the history entry, which such a change does not inherit.
 */
function arrival() {
  const [{ type, name }] = performance.getEntriesByType('navigation');
  if (type === 'navigate' && !history.state) {
    history.replaceState({ url: name, referrer: document.referrer }, '');
  }
  return history.state;
}

/** The site's page for the result, if it has the origin that the browser came from. */
function returnPage(returnUrl, referrer) {
  try {
    const page = new URL(returnUrl);
    return /^https?:$/.test(page.protocol) && page.origin === new URL(referrer).origin ? page : undefined;
  } catch {
    return undefined;
  }
}

function readRequest(args) {
  try {
    return JSON.parse(args, reviveBytes)[0];
  } catch {
    throw new Error('The request is not valid: args must be a list in JSON.');
  }
}

export async function answerRedirect() {
  const { url = 'about:blank', referrer } = arrival() ?? {};
  const fields = new URLSearchParams(new URL(url).hash.slice(1));
  const [id, command, args] = ['id', 'command', 'args'].map((name) => fields.get(name) ?? '');
  const page = returnPage(fields.get('returnURL'), referrer);
  if (!page) {
    const why = referrer
      ? 'The answer would go to another site than the one that you came from.'
      : 'The browser did not say which site you came from. The site must send its origin as the referrer.';
    return show('Purser cannot tell who asks', `${why} Nothing was passed on.`);
  }
  if (!/^\d+$/.test(id) || (fields.get('responseMethod') ?? 'http-get') !== 'http-get') {
    return show('Not supported', 'Purser answers a redirect only as @nimiq/hub-api makes it.', page.origin);
  }

  const addressOf = (status, result) => {
    const fragment = new URLSearchParams(page.hash.slice(1));
    const reply = { id, status, result: JSON.stringify(result, writeBytes) };
    for (const [name, value] of Object.entries(reply)) fragment.set(name, value);
    return Object.assign(new URL(page), { hash: fragment }).href;
  };
  // A page that the browser keeps for Back and Forward would keep its connection, and with it the request.
  const leaving = new AbortController();
  addEventListener('pagehide', () => leaving.abort());
  try {
    const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(`${id} ${args}`));
    const redirect = toHex(new Uint8Array(digest));
    const asked = { origin: page.origin, command, request: readRequest(args), redirect };
    location.replace(addressOf('ok', await relay(asked, leaving.signal)));
  } catch (error) {
    const back = addressOf('error', { name: 'Error', message: error.message });
    // While Purser is busy it has not looked whether this redirect was paid before.
    if (!(error instanceof Unanswered || error.message.startsWith('Purser is busy')))
      return location.replace(back);
    // A reload ends the connection too, and the site must not hear of a failure then.
    show(
      'No answer',
      `${error.message.replace(/\.?$/, '.')} Reload this page to ask again: that never pays twice.`,
      page.origin,
    );
    Object.assign(document.querySelector('#back'), { href: back, hidden: false });
  }
}
