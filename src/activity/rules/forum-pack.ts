import { TIME_SERVED } from './markers.ts';
import type { ActivityRuleSettings } from './settings.ts';

const byAnother = (subject: string, object: string) => ({
  subject,
  object,
  when: [{ path: 'actor', differsFrom: subject }],
});
const POST = byAnother('post.user', 'post');
const DISCUSSION = byAnother('discussion.user', 'discussion');
const OWN_ACCOUNT = { subject: 'user', actor: ['actor', 'user'] };

export const FORUM_PACK = {
  login: { on: 'user.login', ...OWN_ACCOUNT, points: -1, cap: { points: 1, per: '1d' }, reason: 'logged in' },
  registration: { on: 'user.registered', ...OWN_ACCOUNT },
  email_change: { on: 'user.email_changed', ...OWN_ACCOUNT },
  // The client chooses its user agent, so this alone stays below the ladder's first rung.
  robot_login: {
    on: ['user.login', 'user.registered'],
    ...OWN_ACCOUNT,
    ifRobot: true,
    points: 15,
    cap: { points: 15, per: '30d' },
    decay: 'linear',
    reason: "signed in with a robot's user agent",
  },
  post_written: {
    on: ['post.created', 'post.edited'],
    subject: 'actor',
    object: 'post',
    once: true,
    points: -1,
    cap: { points: 2, per: '1d' },
    reason: 'wrote a post',
  },
  post_approved: {
    on: 'post.approved',
    ...POST,
    once: true,
    points: -10,
    cap: { points: 10, per: '7d' },
    reason: 'a post was approved',
  },
  post_hidden: { on: 'post.hidden', ...POST, once: 'post_removed', points: 5, reason: 'a post was hidden' },
  post_deleted: { on: 'post.deleted', ...POST, once: 'post_removed', points: 10, reason: 'a post was deleted' },
  post_restored: {
    on: 'post.restored',
    ...POST,
    reverses: ['post_hidden', 'post_deleted'],
    reason: 'the post was restored',
  },
  discussion_hidden: {
    on: 'discussion.hidden',
    ...DISCUSSION,
    once: 'discussion_removed',
    points: 5,
    reason: 'a discussion was hidden',
  },
  discussion_deleted: {
    on: 'discussion.deleted',
    ...DISCUSSION,
    once: 'discussion_removed',
    marker: 'deleted_discussion',
    reason: 'a discussion was deleted',
  },
  discussion_restored: {
    on: 'discussion.restored',
    ...DISCUSSION,
    reverses: ['discussion_hidden', 'discussion_deleted'],
    reason: 'the discussion was restored',
  },
  suspension: { on: 'user.suspended', subject: 'user', marker: 'suspension', reason: 'was suspended' },
  unsuspension: {
    on: 'user.unsuspended',
    subject: 'user',
    reverses: ['suspension'],
    marker: TIME_SERVED,
    reason: 'the suspension ended early',
  },
} as const satisfies Record<string, ActivityRuleSettings>;
