import * as z from 'zod/mini';
import type { Mode } from '../../core/mode.ts';
import { MOST_POINTS } from '../../core/signal.ts';
import { duration, mode, name, number, section, setting, textThat } from '../../engine/policy/fields.ts';
import type { Duration } from '../../engine/policy/settings.ts';

/** A test of one value in the payload. Every test that is given must pass. */
export interface ConditionSettings {
  readonly path: string;
  readonly is?: string | number | boolean;
  readonly isNot?: string | number | boolean;
  readonly above?: number;
  readonly below?: number;
  readonly exists?: boolean;
  /** A path to the same id. Both must be there. */
  readonly sameAs?: string;
  /** A path to another id. Both must be there. */
  readonly differsFrom?: string;
}

export interface ActivityRuleSettings {
  /** Default: `enforce`. */
  readonly mode?: Mode;
  /** The events that it answers. Required, unless the rule changes one from the pack or the Flarum file. */
  readonly on?: string | readonly string[];
  /** A dotted path to whom it scores: an id, or an object with one. Required as `on` is. */
  readonly subject?: string;
  /** What goes before that id. Default: `user`. */
  readonly subjectType?: string;
  /** A path to who acted, or several, of which the first that is there counts. Default: `actor`. */
  readonly actor?: string | readonly string[];
  /** Suspicion; negative points are credit. Default: 0, which leaves only a footprint. */
  readonly points?: number;
  /** The name of a function that gives the points. */
  readonly marker?: string;
  readonly when?: readonly ConditionSettings[];
  /** Applies only when the subject's own request has a robot's user agent. */
  readonly ifRobot?: boolean;
  /** The most points, or credit, that one subject gets from this rule in any such period. */
  readonly cap?: { readonly points: number; readonly per: Duration } | false;
  /** A path to what the event is about, such as `post`: an id, or an object with one. */
  readonly object?: string;
  /** Scores each object once. Rules that give the same name here share that, and the heaviest counts. */
  readonly once?: boolean | string;
  /** The rules whose points it takes back: those for its `object`, or else the latest. */
  readonly reverses?: readonly string[];
  /** Default: `default`. */
  readonly track?: string;
  /** Default: `soft`. */
  readonly severity?: 'soft' | 'hard';
  /** Default: the track's. */
  readonly decay?: string;
  readonly reason?: string;
}

const PATH = /^[^\s.]{1,64}(?:\.[^\s.]{1,64}){0,15}$/;
export const isPath = (text: string): boolean => PATH.test(text);
export const isEventName = (text: string): boolean => /^[^\p{Cc}\p{Cs}]{1,256}$/u.test(text) && text.trim() === text;

export const path = textThat(isPath, (value) => `${value} is not a dotted path, such as post.user.`);
const event = textThat(isEventName, (value) => `${value} is not an event's name.`);
const subjectType = textThat(
  (text) => /^[A-Za-z][\w.-]{0,63}$/.test(text),
  (value) => `${value} is not a type of subject, such as user.`,
);
const scalar = z.union([z.string(), z.number(), z.boolean()]);

const condition = section({
  path,
  is: setting(scalar, 'The value must be this.'),
  isNot: setting(scalar, 'The value must be anything else, or missing.'),
  above: setting(z.number(), 'The value must be a greater number.'),
  below: setting(z.number(), 'The value must be a smaller number.'),
  exists: setting(z.boolean(), 'Whether there must be a value.'),
  sameAs: setting(path, 'A path to the same id.'),
  differsFrom: setting(path, 'A path to another id.'),
});

export const RULE_SCHEMA = section({
  mode: setting(mode, 'Whether it scores, is only recorded, or is off.'),
  on: setting(z.union([event, z.array(event).check(z.minLength(1))]), 'The events that it answers.'),
  subject: setting(path, 'A path to whom it scores.'),
  subjectType: setting(subjectType, 'What goes before the id. Default: user.'),
  actor: setting(z.union([path, z.array(path)]), 'A path to who acted. Default: actor.'),
  points: setting(number(-MOST_POINTS, MOST_POINTS), 'Suspicion; negative points are credit.'),
  marker: setting(event, 'The name of a function that gives the points.'),
  when: setting(z.array(condition), 'Conditions that must all hold.'),
  ifRobot: setting(z.boolean(), "Applies only when the subject's own request has a robot's user agent."),
  cap: setting(
    z.union([section({ points: number(0, MOST_POINTS), per: duration() }), z.literal(false)]),
    'The most points or credit for one subject in a period.',
  ),
  object: setting(path, 'A path to what the event is about.'),
  once: setting(z.union([z.boolean(), name]), 'Scores each object once. Rules with the same name here share that.'),
  reverses: setting(z.array(name).check(z.minLength(1)), 'The rules whose points it takes back.'),
  track: setting(name, 'The track that it scores on.'),
  severity: setting(z.enum(['soft', 'hard']), 'Whether it could be an accident.'),
  decay: setting(name, 'How its points fade.'),
  reason: setting(z.string().check(z.maxLength(2000)), 'One sentence for the explanation.'),
});
