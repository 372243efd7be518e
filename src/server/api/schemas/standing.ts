import * as z from 'zod/mini';
import type { Entry } from '../../../core/entry.ts';
import { SEVERITIES, type Signal } from '../../../core/signal.ts';
import type { Standing } from '../../../core/standing.ts';
import { OUTCOMES, type Verdict } from '../../../core/verdict.ts';
import type { EndedVerdict } from '../../../core/void.ts';
import type { Contribution, Explanation } from '../../../engine/explanation.ts';
import type { MarkedEntry, TimelineEntry } from '../../../engine/timeline.ts';
import {
  amount,
  anyObject,
  component,
  count,
  type Fields,
  flag,
  named,
  shape,
  text,
  textOrNull,
  texts,
  time,
  timeOrNull,
} from './shape.ts';

export const severity = z.enum(SEVERITIES);
const outcome = z.enum(OUTCOMES);
const marked = z.optional(z.literal(true));

const ruling = {
  outcome,
  at: time,
  expiresAt: timeOrNull,
  source: z.enum(['rule', 'fatal', 'points', 'reputation', 'manual']),
  rules: texts,
};
const verdict: Fields<Verdict> = { ...ruling, reasons: texts, actor: textOrNull };
export const VERDICT = component<Verdict>('Verdict', verdict);
export const ENDED_VERDICT = component<EndedVerdict>('EndedVerdict', { ...ruling, monitored: flag });

export const brief = { state: text, score: amount, verdict: z.nullable(VERDICT) };
const standing: Fields<Standing> = {
  subject: text,
  track: text,
  ...brief,
  banned: flag,
  challenged: flag,
  flagged: flag,
  flaggedAt: timeOrNull,
  evaluatedAt: timeOrNull,
  wouldBe: z.nullable(z.strictObject(brief)),
};
export const STANDING = component<Standing>('Standing', standing);

export const observation = {
  type: text,
  detector: text,
  points: amount,
  severity,
  reason: textOrNull,
  evidence: anyObject,
  at: time,
};
const signal: Fields<Signal> = {
  ...observation,
  decay: text,
  expiresAt: timeOrNull,
  id: textOrNull,
  atMost: z.nullable(z.enum(['challenge', 'none'])),
  origin: z.optional(text),
};

const byPerson = { at: time, actor: text, reason: textOrNull };
const ENTRIES: { readonly [Kind in Entry['kind']]: Fields<Extract<Entry, { kind: Kind }>> } = {
  signal: { kind: z.literal('signal'), ...signal, monitored: flag, joined: marked, skipRules: marked },
  verdict: { kind: z.literal('verdict'), ...verdict, monitored: flag, evidence: anyObject },
  state: { kind: z.literal('state'), at: time, from: text, to: text, score: amount, monitored: flag },
  release: {
    kind: z.literal('release'),
    ...byPerson,
    outcomes: z.array(outcome),
    withdrawn: marked,
    sparedUntil: z.optional(time),
  },
  clear: { kind: z.literal('clear'), ...byPerson, sparedUntil: z.optional(time) },
  void: {
    kind: z.literal('void'),
    ...byPerson,
    ids: z.optional(texts),
    detector: z.optional(text),
    rule: z.optional(text),
    origin: z.optional(text),
    from: z.optional(time),
    to: z.optional(time),
    signals: count,
    ended: z.array(ENDED_VERDICT),
    instead: z.array(VERDICT),
    outcomes: z.array(outcome),
  },
};

function entryWith<Type extends Entry>(more: Fields<Omit<Type, keyof Entry>>): z.ZodMiniType<Type> {
  const kinds = Object.values(ENTRIES).map((fields) => z.strictObject({ ...fields, ...more }));
  return z.union(kinds) as unknown as z.ZodMiniType<Type>;
}

export const LEDGER_ENTRY = named('LedgerEntry', entryWith<MarkedEntry>({ voided: flag }));
export const TIMELINE_ENTRY = named('TimelineEntry', entryWith<TimelineEntry>({ voided: flag, track: text }));

export const EXPLANATION = component<Explanation>('Explanation', {
  ...standing,
  at: time,
  signals: z.array(shape<Contribution>({ ...signal, remaining: amount })),
  others: z.strictObject({ count, remaining: amount }),
  credit: z.strictObject({ held: amount, counted: amount }),
  carried: z.array(z.strictObject({ origin: text, remaining: amount })),
  threshold: z.nullable(amount),
  forecast: z.array(z.strictObject({ state: text, at: time })),
  recoversAt: timeOrNull,
  history: z.array(LEDGER_ENTRY),
  timeline: z.array(TIMELINE_ENTRY),
  otherTracks: z.array(STANDING),
  text,
});
