import { openWard } from '../support/ward.ts';

export const ANN = { id: 1 };
export const MODERATOR = { id: 9, isModerator: true };

/** A ward with the forum pack, and short ways to act on Ann's posts. */
export async function openForum(activity = {}, options = {}) {
  const policy = { ...options.policy, activity: { pack: 'forum', ...activity } };
  const opened = await openWard({ ...options, policy });
  const { ward } = opened;
  return {
    ...opened,
    ...ward.activity,
    post: (verb, id, actor = MODERATOR, more = undefined) =>
      ward.activity.emit(`post.${verb}`, { post: { id, user: ANN }, actor }, more),
    login: (id, more) => ward.activity.emit('user.login', { user: { id } }, more),
    score: async (subject = 'user:1') => (await ward.standing(subject)).score,
    points: async (subject = 'user:1') => (await ward.activity.summary(subject)).points,
  };
}
