// The callback of a checkout of version 2. The browser calls it, as for the Hub, and Purser never does.

const PATIENCE_MS = 30_000;

const millis = (time) => (time < 1e11 ? time * 1000 : time);
const given = (object) => Object.fromEntries(Object.entries(object ?? {}).filter(([, value]) => value));
const invalid = (what) => new Error(`The request is not valid: ${what}.`);

function originOf(url) {
  try {
    return new URL(url).origin;
  } catch {
    return undefined;
  }
}

async function ask({ callbackUrl, csrf }, command) {
  const post = (credentials) =>
    fetch(callbackUrl, {
      method: 'POST',
      body: new URLSearchParams({ currency: 'nim', command, csrf }),
      credentials,
      redirect: 'error',
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
  // A shop that needs no cookies may not allow them.
  const answer = await post('include')
    .catch(() => post('omit'))
    .then((response) => (response.ok ? response.json() : undefined))
    .catch(() => undefined);
  if (!answer)
    throw new Error(`The callbackUrl gave no answer to ${command} that ${location.origin} may read.`);
  if (answer.error) throw new Error(String(answer.error));
  return answer;
}

/** The request with the shop's present terms, or `null` if the shop has its money already. */
export async function consultShop(origin, request) {
  const option = request.paymentOptions?.find?.((option) => option?.currency === 'nim');
  if (!option || request.isPointOfSale) return request;
  if (originOf(request.callbackUrl) !== origin) throw invalid(`callbackUrl must be on ${origin}`);
  if (typeof request.csrf !== 'string' || !request.csrf) throw invalid('callbackUrl needs csrf');

  const state = await ask(request, 'get_state');
  if (state.payment_accepted) return null;
  if ((state.payment_state ?? 'NOT_FOUND') !== 'NOT_FOUND') {
    throw new Error('The shop has a payment for this order and has not accepted it. Nothing more was paid.');
  }
  const terms = await ask(request, 'set_currency');
  if (terms.currency !== 'nim') throw new Error('The callbackUrl did not answer with an option in NIM.');

  const protocolSpecific = { ...option.protocolSpecific, ...given(terms.protocolSpecific) };
  const present = { ...option, ...given(terms), protocolSpecific };
  // The offer ends by the shop's clock, and Purser reads this computer's.
  if (present.expires && state.time)
    present.expires = millis(present.expires) - millis(state.time) + Date.now();
  return { ...request, paymentOptions: request.paymentOptions.map((it) => (it === option ? present : it)) };
}
