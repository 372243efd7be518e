// The three examples as one site on one ledger: the shop, its forum at /forum, and its support agent at /chat.
import { readFileSync } from 'node:fs';
import express from 'express';
import { guard } from 'wardline/express';
import { createForum } from '../forum/forum.js';
import { createApp } from '../guarded-app/app.js';
import { createSupportAgent } from '../support-agent/agent.js';

const POLICY = readFileSync(new URL('policy.yaml', import.meta.url), 'utf8');

/** `roll` lists the members, and the X-Member header stands in for a session. The other options are Wardline's. */
export async function createSite(roll, options) {
  // Stands in for the moderators' chat room, to show what becomes of an action that keeps failing.
  const room = { isDown: false, messages: [] };
  function tellModerators({ subject }) {
    if (room.isDown) throw new Error("The moderators' chat room answered 503.");
    room.messages.push(`${subject} needs a review.`);
  }
  // A policy that is given at the start is read-only. One that is saved in the store can be edited in the console.
  const forum = await createForum(roll, {
    policy: undefined,
    actions: { tell_moderators: tellModerators },
    ...options,
  });
  const { ward, members } = forum;
  await ward.policies.apply(POLICY, { actor: 'demo', base: 0, note: 'The first policy' });
  const agent = await createSupportAgent(ward);

  const memberOf = (req) => members.get(req.get('x-member'));
  const subjectOf = (req) => memberOf(req) && `user:${memberOf(req).id}`;
  const forMembers = [
    guard(ward, { subject: subjectOf }),
    express.json(),
    (req, res, next) => (memberOf(req) ? next() : res.sendStatus(401)),
  ];
  const app = express()
    .use('/forum', forum.app)
    .post('/login', forMembers, async (req, res) => {
      await ward.activity.emit('user.login', { user: memberOf(req) }, { request: req, device: req.get('x-device') });
      res.sendStatus(204);
    })
    .post('/chat', forMembers, async (req, res) => {
      const say = agent.chat({ id: crypto.randomUUID(), subject: subjectOf(req) });
      res.json({ answer: await say(String(req.body?.text)) });
    })
    .use(createApp(ward));
  return { app, ward, room };
}
