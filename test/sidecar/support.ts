import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect, onTestFinished, vi } from 'vitest';
import { ClientAddresses } from '../../src/http/address/client-address.ts';
import { Listener } from '../../src/server/listener.ts';
import { createReverseProxy } from '../../src/server/proxy/proxy.ts';
import { CLI, start } from '../support/processes.ts';
import { serve } from '../support/site.ts';
import { tempFolder } from '../support/temp.ts';
import { openWard } from '../support/ward.ts';

const HOST = '127.0.0.1';

export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

/** Puts the path on the wire exactly as given. Other options are those of node:http. */
export const open = (port, path, options) => request({ host: HOST, port, path, agent: false, ...options });

export async function answerOf(sent) {
  const [response] = await once(sent, 'response');
  const bytes = await buffer(response);
  const { statusCode: status, headers, trailers } = response;
  return { status, headers, trailers, bytes, text: bytes.toString() };
}

export function clientOf(port, { headers: always, ...defaults } = {}) {
  const send = (path = '/', { body, headers, ...options } = {}) =>
    answerOf(open(port, path, { ...defaults, ...options, headers: { ...always, ...headers } }).end(body));
  return { send, status: async (path, options) => (await send(path, options)).status };
}

/** Sends text as it is, and gives all that comes back before the connection closes. */
export async function exchange(port, text) {
  const socket = connect(port, HOST);
  socket.write(text, 'latin1');
  return (await buffer(socket)).toString('latin1');
}

/** An app that notes each request once its body has come, and has every path unless `answer` says otherwise. */
export async function openApp(answer = (_req, res) => res.end('Hello')) {
  const reached = [];
  const { server, target } = await serve(async (req, res) => {
    const { method, url, headers, rawHeaders, socket } = req;
    const body = await buffer(req).catch(() => null);
    reached.push({ method, url, headers, rawHeaders, body, fromPort: socket.remotePort });
    answer(req, res);
  });
  return { server, port: target.port, reached };
}

/** A TCP server, for an app that does not keep to HTTP. */
export async function openRawApp(onConnection) {
  const server = createServer((socket) => {
    onTestFinished(() => void socket.destroy());
    onConnection(socket.on('error', () => {}));
  });
  await once(server.listen(0, HOST), 'listening');
  onTestFinished(() => void server.close());
  return { server, port: server.address().port };
}

export async function freePort() {
  const { server, port } = await openRawApp(() => {});
  await once(server.close(), 'close');
  return port;
}

/** The reverse proxy in this process, in front of a port. It trusts loopback, so clients are named in X-Forwarded-For. */
export async function openProxy(appPort, { base = '', ward: wardOptions, ...options } = {}) {
  const settings = { trustProxy: ['loopback'], ...wardOptions };
  const opened = await openWard(settings);
  const failures = [];
  const server = createReverseProxy(opened.ward, {
    upstream: new URL(`http://${HOST}:${appPort}${base}`),
    addresses: new ClientAddresses(settings),
    timeout: 60_000,
    onFailure: (problem) => failures.push(problem),
    ...options,
  });
  const listener = new Listener(server);
  const port = Number(new URL(await listener.listen({ host: HOST, port: 0 }, 'listen')).port);
  onTestFinished(() => listener.stop(0));
  const from = (address) => clientOf(port, { headers: { 'x-forwarded-for': address } });
  return { ...opened, ...clientOf(port), port, from, failures, listener };
}

/** Starts one of the built command line's servers on a free port, with a store of its own. */
export async function startCommand(args, { policy = {}, env } = {}) {
  const cwd = tempFolder();
  writeFileSync(join(cwd, 'policy.json'), JSON.stringify(policy));
  const running = start(process.execPath, [CLI, ...args, '--listen', '0', '--policy', 'policy.json'], { cwd, env });
  const { output } = running;
  await eventually(() => expect(output.stdout, output.stderr).toContain('\n'));
  const port = Number(/http:\/\/127\.0\.0\.1:(\d+)/.exec(output.stdout)[1]);
  const run = async (...words) => {
    const { code, stdout, stderr } = await start(process.execPath, [CLI, ...words, '--json'], { cwd }).done;
    expect(code, stderr).toBe(0);
    return JSON.parse(stdout);
  };
  return { ...running, ...clientOf(port), port, run };
}
