import { request } from 'node:http';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { serve } from '../support/site.ts';
import { openWard } from '../support/ward.ts';
import { expressApp } from './apps/express.ts';
import { fastifyApp } from './apps/fastify.ts';
import { fetchApp } from './apps/fetch.ts';
import { honoElsewhere, honoOnNode } from './apps/hono.ts';
import { connectApp, nodeHttp } from './apps/node.ts';

/** The same small site, written in each framework's own way. */
export const FRAMEWORKS = Object.entries({
  'node:http': nodeHttp,
  Connect: connectApp,
  Express: expressApp,
  Fastify: fastifyApp,
  'Hono on Node': honoOnNode,
  'Hono elsewhere': honoElsewhere,
  Fetch: fetchApp,
});

export const ATTACK = "1' UNION SELECT username, password FROM users-- -";
export const JSON_TYPE = { 'content-type': 'application/json' };
export const FORM_TYPE = { 'content-type': 'application/x-www-form-urlencoded' };
export const MULTIPART_TYPE = { 'content-type': 'multipart/form-data; boundary=b' };

export const multipartOf = (word, file = 'picture') =>
  `--b\r\ncontent-disposition: form-data; name="word"\r\n\r\n${word}\r\n` +
  `--b\r\ncontent-disposition: form-data; name="file"; filename="a.png"\r\ncontent-type: image/png\r\n\r\n${file}\r\n--b--\r\n`;

/** A Wardline that trusts loopback, with options for a guard. It keeps the decisions, and the answers that detectors see. */
export async function openWatchedWard(wardOptions) {
  const opened = await openWard({ trustProxy: ['loopback'], ...wardOptions });
  const decisions = [];
  const answers = [];
  runtimeOf(opened.ward).guard.addDetector({
    onAnswered: (_visit, { status, header }) =>
      answers.push({ status, reason: header('x-reason'), cookies: header('set-cookie') }),
  });
  return { ...opened, decisions, answers, options: { onDecision: (decision) => decisions.push(decision) } };
}

/** `before` is what runs ahead of the guard: a `parser` or a `pause`. */
export async function openSite(framework, { prefix = '', before, guardOptions, ...wardOptions } = {}) {
  const watched = await openWatchedWard(wardOptions);
  const options = { ...watched.options, ...guardOptions };
  const served = await serve(await framework.build({ ward: watched.ward, options, prefix, before }));
  function from(address) {
    const named = (headers) => ({ 'x-forwarded-for': address, ...headers });
    const send = (path, given) => served.send(path, { ...given, headers: named(given?.headers) });
    return {
      send,
      status: async (path = `${prefix}/hello`, given = {}) => (await send(path, given)).status,
      post: (path, headers, body) => send(path, { method: 'POST', headers, body }),
      begin: (path, headers, more) =>
        request({ ...served.target, path, method: 'POST', headers: named(headers), ...more }),
    };
  }
  return { ...watched, ...served, from };
}
