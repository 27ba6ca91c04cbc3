// A node's JSON-RPC as a hosting provider offers it: over HTTP alone, under a path of its own.

import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { listen } from './relay.js';

export const PATH = '/v1/secret-token';

/** Set `rewrite(method, answer)` on the result to change the node's answers. */
export async function gateway(t, node) {
  const state = { rewrite: () => {} };
  const pass = async (request, response) => {
    if (request.method !== 'POST' || request.url !== PATH) return response.writeHead(404).end();
    const call = await json(request);
    const headers = { 'content-type': 'application/json' };
    const answer = await (
      await fetch(node.url, { method: 'POST', headers, body: JSON.stringify(call) })
    ).json();
    state.rewrite(call.method, answer);
    return response.writeHead(200, headers).end(JSON.stringify(answer));
  };
  const server = createServer((request, response) => pass(request, response).catch(() => response.destroy()));
  state.origin = `http://127.0.0.1:${await listen(server)}`;
  state.url = state.origin + PATH;
  t.after(() => server.close().closeAllConnections());
  return state;
}
