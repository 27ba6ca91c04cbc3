// Speaks the protocol of @nimiq/rpc with the page that opened this one, or that sent the browser here.

import { answerRedirect } from './redirect.js';
import { relay, show } from './relay.js';

// The browser sets `origin` and `source`, so a site cannot speak in another's name.
async function answerOpener({ origin, source, data }) {
  if (!source || source !== opener || typeof data?.command !== 'string') return;
  const reply = (status, result) =>
    source.postMessage({ id: data.id, status, result }, origin === 'null' ? '*' : origin);
  if (data.command === 'ping') return reply('ok', 'pong');

  try {
    reply('ok', await relay({ origin, command: data.command, request: data.args?.[0] }));
    show('Done', 'You can close this page.', origin);
  } catch (error) {
    reply('error', { name: 'Error', message: error.message });
    show('Not done', error.message === 'CANCELED' ? 'The request was refused.' : error.message, origin);
  }
}

if (new URLSearchParams(location.hash.slice(1)).has('returnURL')) answerRedirect();
else addEventListener('message', answerOpener);
