import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll } from 'vitest';

/** Sends a path as it is written, which fetch would tidy first. */
export async function ask(port, path, options = {}) {
  const sent = request({ host: '127.0.0.1', port, path, agent: false, ...options }).end();
  const [response] = await once(sent, 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

/** Serves a listener on loopback until the tests end, and gives a way to ask it. */
export function serving(listener, serverOptions = {}) {
  const server = createServer(serverOptions, listener).listen(0, '127.0.0.1');
  const listening = once(server, 'listening');
  afterAll(() => server.close());
  return (path, options) => listening.then(() => ask(server.address().port, path, options));
}
