import { once } from 'node:events';
import { createServer, request } from 'node:http';
import connect from 'connect';
import { onTestFinished } from 'vitest';
import { guard } from '../../src/adapters/node.ts';
import { openWard } from './ward.ts';

/** Documentation addresses, which count as public. They are named in headers and never connected to. */
export const SCANNER = '203.0.113.9';
export const VISITOR = '198.51.100.7';
export const BROWSER = 'Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0';

/** Serves on loopback, or on a Unix socket, until the test ends. `send` puts its path on the wire exactly as given. */
export async function serve(listener, { host = '127.0.0.1', socketPath } = {}) {
  const server = createServer({ maxHeaderSize: 64 * 1024 }, listener);
  await once(server.listen(socketPath ? { path: socketPath } : { host, port: 0 }), 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  const target = socketPath ? { socketPath } : { host: '127.0.0.1', port: server.address().port };
  async function send(path, { method, headers, body } = {}) {
    const [response] = await once(request({ ...target, path, method, headers }).end(body), 'response');
    let text = '';
    for await (const chunk of response.setEncoding('utf8')) text += chunk;
    return { status: response.statusCode, headers: response.headers, text };
  }
  return { server, target, send };
}

/** An app that has only these paths. Without it, a site has every path. */
export const only =
  (...paths) =>
  (req, res) => {
    res.statusCode = paths.includes(req.url) ? 200 : 404;
    res.end();
  };

export const FRAMEWORKS = {
  'node:http': (protect, app) => (req, res) => protect(req, res, () => app(req, res)),
  Connect: (protect, app) => connect().use(protect).use(app),
};

/**
 * A guarded app that trusts loopback as its proxy. `from(address, headers)` is a client named in X-Forwarded-For.
 * `decisions` holds what the guard decided, and `reached` the URLs that got through to the app.
 */
export async function openSite({
  app = (_req, res) => res.end('Hello'),
  framework = 'node:http',
  guardOptions,
  listen,
  ...options
} = {}) {
  const opened = await openWard({ trustProxy: ['loopback'], ...options });
  const decisions = [];
  const reached = [];
  const protect = guard(opened.ward, { onDecision: (decision) => decisions.push(decision), ...guardOptions });
  const served = await serve(
    FRAMEWORKS[framework](protect, (req, res) => {
      reached.push(req.url);
      app(req, res);
    }),
    listen,
  );
  function from(address, headers = {}) {
    const send = (path = '/', { headers: more, ...rest } = {}) =>
      served.send(path, { ...rest, headers: { ...(address && { 'x-forwarded-for': address }), ...headers, ...more } });
    const status = async (path, given) => (await send(path, given)).status;
    async function statuses(paths, given) {
      const all = [];
      for (const path of paths) all.push(await status(path, given));
      return all;
    }
    return { send, status, statuses };
  }
  async function explain(address) {
    await opened.ward.flush();
    return opened.ward.explain(`ip:${address}`);
  }
  /** The types of the signals on record for an address, oldest first. */
  const signalsOf = async (address) =>
    (await explain(address)).history.flatMap(({ kind, type }) => (kind === 'signal' ? [type] : [])).reverse();
  return { ...opened, ...served, from, explain, signalsOf, decisions, reached };
}

export const times = (length, make) => Array.from({ length }, (_, index) => make(index));
