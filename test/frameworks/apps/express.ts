import { buffer } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import express from 'express';
import { guard, routeGuard } from '../../../src/adapters/express.ts';
import { DENIED, digestOf, subjectOf } from './common.ts';

const parser = [express.json({ limit: '10mb' }), express.urlencoded({ limit: '10mb' })];
const BEFORE = { parser, pause: (_req, _res, next) => pause(30).then(() => next()) };

export const expressApp = {
  guard,
  respond: ({ rule }, _req, res) => res.json({ rule }),
  build({ ward, options, prefix, before }) {
    const members = routeGuard(ward, { state: 'restricted', subject: (req) => subjectOf(req.get('x-user')) });
    const router = express
      .Router()
      .use(guard(ward, options))
      .all('/hello', (_req, res) => res.send('Hello'))
      .all('/deny', (_req, res) => res.status(401).set(DENIED).end())
      .all('/throw', async () => JSON.parse('{'))
      .post('/digest', async (req, res) => res.send(digestOf(await buffer(req))))
      .post('/start', (req, res) => req.once('data', () => res.send('Started')))
      .post('/parsed', parser, (req, res) => res.send(req.body.word))
      .get('/members', members, (_req, res) => res.send('Welcome'));
    const app = express();
    if (before) app.use(BEFORE[before]);
    return app.use(prefix || '/', router).get('/outside', (_req, res) => res.end());
  },
};
