import type { RuleSource, RuleSources } from '../rules/compile.ts';
import { FORUM_PACK } from '../rules/forum-pack.ts';
import { TIME_SERVED } from '../rules/markers.ts';
import type { FlarumEntry } from './read-entries.ts';

type PackRule = keyof typeof FORUM_PACK;

const BUNDLED: readonly FlarumEntry[] = [
  { class: 'Flarum\\User\\Event\\LoggedIn', user: 'user', score: 1 },
  { class: 'Flarum\\User\\Event\\Registered', user: 'user' },
  { class: 'Flarum\\User\\Event\\EmailChanged', user: 'user' },
  { class: 'Flarum\\Post\\Event\\Saving', user: 'actor', score: 1 },
  { class: 'Flarum\\Post\\Event\\Hidden', user: 'post.user', score: -5 },
  { class: 'Flarum\\Post\\Event\\Deleted', user: 'post.user', score: -10 },
  { class: 'Flarum\\Approval\\Event\\PostWasApproved', user: 'post.user', score: 10 },
  { class: 'Flarum\\Discussion\\Event\\Hidden', user: 'discussion.startUser', score: -5 },
  { class: 'Flarum\\Discussion\\Event\\Deleted', user: 'discussion.startUser', score: 'DiscussionDeleted' },
  { class: 'Flarum\\Suspend\\Event\\Suspended', user: 'user', score: 'Suspended' },
  { class: 'Flarum\\Suspend\\Event\\Unsuspended', user: 'user', score: 'Unsuspended' },
];

/** The rule of the forum pack that each of Flarum's events corresponds to. */
const COUNTERPARTS: ReadonlyMap<string, PackRule> = new Map([
  ['Flarum\\User\\Event\\LoggedIn', 'login'],
  ['Flarum\\User\\Event\\Registered', 'registration'],
  ['Flarum\\User\\Event\\EmailChanged', 'email_change'],
  ['Flarum\\Post\\Event\\Saving', 'post_written'],
  ['Flarum\\Post\\Event\\Hidden', 'post_hidden'],
  ['Flarum\\Post\\Event\\Deleted', 'post_deleted'],
  ['Flarum\\Approval\\Event\\PostWasApproved', 'post_approved'],
  ['Flarum\\Discussion\\Event\\Hidden', 'discussion_hidden'],
  ['Flarum\\Discussion\\Event\\Deleted', 'discussion_deleted'],
  ['Flarum\\Suspend\\Event\\Suspended', 'suspension'],
  ['Flarum\\Suspend\\Event\\Unsuspended', 'unsuspension'],
]);

const RESTORATIONS = [
  ['Flarum\\Post\\Event\\Restored', 'post_restored'],
  ['Flarum\\Discussion\\Event\\Restored', 'discussion_restored'],
] as const;

/** By the last part of the class's name, since the namespace has changed between releases. */
function builtInMarker(name: string): string | undefined {
  const last = name
    .slice(name.lastIndexOf('\\') + 1)
    .toLowerCase()
    .replace(/marker$/, '');
  if (/^(?:user(?:was)?)?unsuspen(?:ded|sion)$/.test(last)) return TIME_SERVED;
  if (/^(?:user(?:was)?)?suspen(?:ded|sion)$/.test(last)) return 'suspension';
  return /^(?:discussion(?:was)?delet(?:ed|ion)|deleted?discussion)$/.test(last) ? 'deleted_discussion' : undefined;
}

function scoring({ score = 0, place = 'The bundled rules' }: FlarumEntry): RuleSource {
  if (typeof score === 'number') return { points: 0 - score };
  const builtIn = builtInMarker(score);
  return builtIn === TIME_SERVED ? { marker: builtIn } : { marker: score, flarumMarker: { place, builtIn } };
}

const FIVE_A_DAY: RuleSource = { points: -1, cap: { points: 5, per: '1d' } };

/** What the file cannot say: that one's own deletions are free, that an object counts once, and that credit has a cap. */
function safeguardsOf({ user, score }: FlarumEntry, counterpart: RuleSource): RuleSource {
  const { object, once, when } = counterpart;
  const { cap, points = -1 } = counterpart.cap ? counterpart : FIVE_A_DAY;
  const isCredit = typeof score === 'number' && score > 0;
  return {
    object,
    once,
    mayLackObject: true,
    when: user === 'actor' || user === 'actor.id' ? undefined : when?.map((each) => ({ ...each, differsFrom: user })),
    cap: isCredit && cap ? { points: (cap.points / Math.abs(points)) * score, per: cap.per } : false,
  };
}

const nameOf = (event: string): string => COUNTERPARTS.get(event) ?? event.replaceAll('\\', '.').slice(-64);

/** The rules that a file's entries, or else the bundled ones, come to. */
export function flarumRules(entries: readonly FlarumEntry[] = BUNDLED, hasSafeguards = true): RuleSources {
  const rules = new Map<string, RuleSource>();
  for (const entry of entries) {
    const known = COUNTERPARTS.get(entry.class);
    const counterpart: RuleSource = known ? FORUM_PACK[known] : {};
    rules.set(nameOf(entry.class), {
      on: entry.class,
      subject: entry.user,
      actor: counterpart.actor,
      reason: entry.name ?? counterpart.reason,
      ...scoring(entry),
      ...(hasSafeguards && safeguardsOf(entry, counterpart)),
    });
  }

  const suspensions = [...rules]
    .filter(([, rule]) => rule.flarumMarker?.builtIn === 'suspension')
    .map(([name]) => name);
  if (suspensions.length === 0 && rules.has('suspension')) suspensions.push('suspension');
  for (const [name, rule] of rules)
    if (rule.marker === TIME_SERVED) rules.set(name, { ...rule, reverses: suspensions });

  const signIns = [...COUNTERPARTS].filter(([, name]) => name === 'login' || name === 'registration');
  rules.set('robot_login', { ...FORUM_PACK.robot_login, on: signIns.map(([event]) => event) });

  for (const [event, name] of hasSafeguards ? RESTORATIONS : []) {
    const reverses = FORUM_PACK[name].reverses.filter((each) => rules.has(each));
    const penalty = rules.get(reverses[0] ?? '');
    if (!penalty || rules.has(nameOf(event))) continue;
    rules.set(name, {
      ...FORUM_PACK[name],
      on: event,
      subject: penalty.subject,
      when: penalty.when,
      reverses,
      mayLackObject: true,
    });
  }
  return rules;
}
