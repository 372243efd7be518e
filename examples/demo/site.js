// The three examples as one site on one ledger: the shop, its forum at /forum, and its support agent at /chat.
import express from 'express';
import { guard } from 'wardline/express';
import { createForum } from '../forum/forum.js';
import { createApp } from '../guarded-app/app.js';
import { createSupportAgent } from '../support-agent/agent.js';

const POLICY = {
  version: 1,
  http: { detectors: { headers: { mode: 'monitor' } } },
  activity: { pack: 'forum', context: { keep: ['address', 'device', 'software'] } },
  tracks: {
    http: { rules: { hard_finding: { duration: '2h' } } },
    default: {
      includes: { http: 0.25, ai: 0.25 },
      actions: { review: ['open_case', 'tell_moderators'] },
      rules: {
        deletions: {
          mode: 'monitor',
          type: 'post_deleted',
          count: 3,
          within: '6h',
          outcome: 'ban',
          duration: '1d',
          description: 'three posts removed in six hours',
        },
      },
    },
  },
  review: { facts: { post_deleted: 'Posts that moderators removed' } },
};

/** `roll` lists the members, and the X-Member header stands in for a session. The other options are Wardline's. */
export async function createSite(roll, options) {
  // Stands in for the moderators' chat room, to show what becomes of an action that keeps failing.
  const room = { isDown: false, messages: [] };
  function tellModerators({ subject }) {
    if (room.isDown) throw new Error("The moderators' chat room answered 503.");
    room.messages.push(`${subject} needs a review.`);
  }
  const forum = await createForum(roll, { policy: POLICY, actions: { tell_moderators: tellModerators }, ...options });
  const { ward, members } = forum;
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
