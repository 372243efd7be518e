// A small forum with a JSON API. Its members are fixed, and the X-Member header stands in for a session.
import { EventEmitter } from 'node:events';
import { fileURLToPath } from 'node:url';
import express from 'express';
import { createWardline, WardlineError } from 'wardline';
import { guard } from 'wardline/express';

const STATUS_OF = { invalid_input: 400, limit_exceeded: 400, not_found: 404, conflict: 409 };

const subjectOf = (member) => member && `user:${member.id}`;

function postRoutes(ward, events, members) {
  const posts = new Map();
  let lastId = 0;
  return express
    .Router()
    .get('/posts', (_req, res) =>
      res.json([...posts.values()].map(({ id, user, text }) => ({ id, by: user.id, text }))),
    )
    .post('/posts', async ({ member, body }, res) => {
      if (member.muted || member.banned) return res.sendStatus(403);
      const { allowed, retryAfter } = await ward.activity.admitPost(subjectOf(member));
      if (!allowed) return res.set('retry-after', retryAfter).sendStatus(429);
      const post = { id: ++lastId, user: member, text: String(body?.text) };
      posts.set(post.id, post);
      events.emit('post.created', { post, actor: member });
      res.status(201).json({ id: post.id });
    })
    .delete('/posts/:id', ({ member, params }, res) => {
      const post = posts.get(Number(params.id));
      if (!post || (post.user !== member && !member.isModerator)) return res.sendStatus(404);
      posts.delete(post.id);
      events.emit('post.deleted', { post, actor: member });
      res.sendStatus(204);
    })
    .post('/members/:id/reports', async ({ member, params, body }, res) => {
      if (!members.has(params.id)) return res.sendStatus(404);
      const report = { reporter: subjectOf(member), reporterSince: member.joinedAt, reason: body?.reason };
      await ward.reports.file(`user:${params.id}`, report);
      res.sendStatus(204);
    });
}

/** What a member may see and do about their own standing. These stay open under a ban. */
function ownRoutes(ward) {
  return express
    .Router()
    .get('/statement', async ({ member }, res) => res.json(await ward.statement(subjectOf(member))))
    .post('/appeal', async ({ member, body }, res) => {
      await ward.appeals.file(subjectOf(member), { text: body?.text });
      res.sendStatus(204);
    });
}

function deskRoutes(ward) {
  // The actor comes from the session, whatever the body says.
  const decision = ({ member, body }) => ({ ...body, actor: subjectOf(member) });
  return express
    .Router()
    .use(({ member }, res, next) => (member.isModerator ? next() : res.sendStatus(403)))
    .get('/cases', async (_req, res) => res.json((await ward.cases.queue()).cases))
    .post('/cases/:id', async (req, res) => res.json(await ward.cases.decide(req.params.id, decision(req))))
    .get('/appeals', async (_req, res) => res.json(await ward.appeals.list({ status: 'pending' })))
    .post('/appeals/:id', async (req, res) => res.json(await ward.appeals.decide(req.params.id, decision(req))));
}

/** `roll` lists the members as `{ id, joinedAt, isModerator }`. The other options are Wardline's. */
export async function createForum(roll, options) {
  const members = new Map(roll.map((member) => [member.id, { ...member, muted: false, banned: false }]));
  const mark =
    (changes) =>
    ({ subject }) =>
      Object.assign(members.get(subject.slice('user:'.length)) ?? {}, changes);
  const ward = await createWardline({
    policy: fileURLToPath(new URL('wardline.yaml', import.meta.url)),
    hooks: {
      restrict: mark({ muted: true }),
      unrestrict: mark({ muted: false }),
      ban: mark({ banned: true }),
      unban: mark({ banned: false }),
    },
    ...options,
  });
  const events = new EventEmitter();
  ward.activity.listen(events);

  const memberOf = (req) => members.get(req.get('x-member'));
  const app = express()
    .use(guard(ward, { subject: (req) => subjectOf(memberOf(req)) }), express.json())
    .use((req, res, next) => {
      req.member = memberOf(req);
      return req.member ? next() : res.sendStatus(401);
    })
    .use(postRoutes(ward, events, members))
    .use('/me', ownRoutes(ward))
    .use('/desk', deskRoutes(ward))
    .use((error, _req, res, next) => {
      const status = error instanceof WardlineError && STATUS_OF[error.code];
      return status ? res.status(status).json({ error: error.message }) : next(error);
    });
  return { app, ward, members };
}
