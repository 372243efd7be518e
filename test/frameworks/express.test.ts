import { Readable } from 'node:stream';
import { setTimeout as pause } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import express from 'express';
import multer from 'multer';
import { describe, expect, it } from 'vitest';
import { guard } from '../../src/adapters/express.ts';
import { SCANNER, serve, VISITOR } from '../support/site.ts';
import { EASY, earnPass } from '../support/solve.ts';
import { digestOf } from './apps/common.ts';
import { ATTACK, FORM_TYPE, JSON_TYPE, MULTIPART_TYPE, multipartOf, openWatchedWard } from './sites.ts';

const FILE = 'x'.repeat(1_000_000);
const jsonOf = (word) => JSON.stringify({ word });
const formOf = (word) => String(new URLSearchParams({ word }));

async function openApp(build, wardOptions) {
  const watched = await openWatchedWard(wardOptions);
  const { send } = await serve(build(express(), guard(watched.ward, watched.options)));
  const from = (address) => ({
    send: (path, given) => send(path, { ...given, headers: { 'x-forwarded-for': address, ...given?.headers } }),
  });
  const post = (address, headers, body) => from(address).send('/', { method: 'POST', headers, body });
  return { ...watched, from, post };
}

describe.each([
  ['json', express.json(), JSON_TYPE, jsonOf, ({ body }) => body.word, 'fine'],
  [
    'json, compressed',
    express.json(),
    { ...JSON_TYPE, 'content-encoding': 'gzip' },
    (word) => gzipSync(jsonOf(word)),
    ({ body }) => body.word,
    'fine',
  ],
  ['urlencoded', express.urlencoded({ extended: true }), FORM_TYPE, formOf, ({ body }) => body.word, 'fine'],
  ['raw', express.raw({ type: '*/*' }), JSON_TYPE, jsonOf, ({ body }) => String(body), jsonOf('fine')],
  ['text', express.text({ type: '*/*' }), FORM_TYPE, formOf, ({ body }) => body, 'word=fine'],
  [
    'multer',
    multer().single('file'),
    MULTIPART_TYPE,
    (word) => multipartOf(word, FILE),
    ({ body, file }) => body.word + digestOf(file.buffer),
    `fine${digestOf(FILE)}`,
  ],
])('with %s', (_name, parser, type, bodyOf, show, shown) => {
  it.each(['before', 'after'])('%s the guard, the app gets its body and an attack is refused', async (order) => {
    const { post } = await openApp((app, protect) =>
      app.use(order === 'before' ? [parser, protect] : [protect, parser], (req, res) => res.send(show(req))),
    );
    expect((await post(VISITOR, type, bodyOf('fine'))).text).toBe(shown);
    expect((await post(SCANNER, type, bodyOf(ATTACK))).status).toBe(403);
  });
});

it.each(['single', 'array', 'any'])("reads a file's name after multer's %s has taken it", async (method) => {
  const { post, ward } = await openApp((app, protect) =>
    app.use(multer()[method]('file'), protect, (_req, res) => res.end()),
  );
  await post(SCANNER, MULTIPART_TYPE, multipartOf('fine').replace('a.png', 'shell.php'));
  expect((await ward.explain(`ip:${SCANNER}`)).signals).toMatchObject([{ evidence: { place: 'upload:file' } }]);
});

it('guards one route, with its challenge, and no other', async () => {
  const show = (req, res) => res.send(req.params.name);
  const { from } = await openApp((app, protect) => app.get('/files/:name', protect, show).get('/free/:name', show), {
    policy: EASY,
  });
  const client = from(SCANNER);
  expect((await client.send('/files/.env')).status).toBe(403);
  expect([(await client.send('/files/a')).status, (await client.send('/free/a')).status]).toEqual([403, 200]);
  expect((await client.send('/files/a', { headers: await earnPass(client, '/files/a') })).text).toBe('a');
});

it("pays no heed to Express's own trust in proxies", async () => {
  const { from } = await openApp(
    (app, protect) => app.set('trust proxy', true).use(protect, (req, res) => res.send(req.ip)),
    { trustProxy: [] },
  );
  expect((await from(VISITOR).send('/.env')).status).toBe(403);
  expect(await from(VISITOR).send('/')).toMatchObject({ status: 200, text: VISITOR });
});

it('leaves a request that a Fetch Request can be made from, even after slow middleware', async () => {
  const { post } = await openApp((app, protect) =>
    app.use(
      (_req, _res, next) => pause(30).then(() => next()),
      protect,
      async (req, res) => res.send(Readable.isDisturbed(req) ? 'Used' : await new Response(req).text()),
    ),
  );
  expect((await post(VISITOR, JSON_TYPE, jsonOf('fine'))).text).toBe(jsonOf('fine'));
});
