import * as z from 'zod/mini';
import { ENTRY_KINDS } from '../../../engine/insight/feed.ts';
import { DOORS, PERIODS } from '../../../engine/insight/periods.ts';
import { VERDICT_SOURCES } from '../../../engine/insight/verdicts.ts';

const time = z.int();
const door = z.enum(DOORS);
const onTrack = { door, track: z.string() };
const standing = z.looseObject({ subject: z.string(), track: z.string(), state: z.string(), score: z.number() });
const pageOf = (item: z.ZodMiniType) => z.object({ items: z.array(item), next: z.nullable(z.string()) });

const counts = {
  signals: z.int(),
  challenges: z.int(),
  bans: z.int(),
  monitoredSignals: z.int(),
  monitoredVerdicts: z.int(),
};

const rankings = {
  detectors: z.array(z.object({ ...onTrack, detector: z.string(), signals: z.int(), points: z.number() })),
  rules: z.array(z.object({ ...onTrack, rule: z.string(), challenges: z.int(), bans: z.int() })),
};

export const OVERVIEW = z.object({
  period: z.enum(PERIODS),
  from: time,
  to: time,
  interval: z.int(),
  doors: z.array(z.object({ door, totals: z.object(counts), series: z.array(z.object({ at: time, ...counts })) })),
  offenders: z.array(z.extend(standing, { door })),
  ...rankings,
  monitored: z.object(rankings),
  pending: z.object({ cases: z.int(), appeals: z.int(), approvals: z.int(), deadLetters: z.int() }),
  notice: z.nullable(z.string()),
});

const entry = z.looseObject({ seq: z.int(), at: time, subject: z.string(), ...onTrack, kind: z.enum(ENTRY_KINDS) });

export const FEED = z.object({ items: z.array(entry), next: z.string(), behind: z.boolean() });

export const TIMELINE = pageOf(z.extend(entry, { voided: z.boolean() }));

export const SEARCH = z.extend(
  pageOf(
    z.object({
      subject: z.string(),
      firstSeen: z.nullable(time),
      lastSeen: z.nullable(time),
      standings: z.array(standing),
    }),
  ),
  {
    subject: z.nullable(z.string()),
    records: z.array(
      z.object({
        kind: z.enum(['case', 'appeal', 'approval']),
        id: z.string(),
        subject: z.nullable(z.string()),
        status: z.string(),
      }),
    ),
  },
);

const points = z.array(z.object({ at: time, score: z.number() }));

export const CURVE = z.object({
  standing,
  from: time,
  at: time,
  points,
  projection: points,
  thresholds: z.array(z.object({ state: z.string(), score: z.number() })),
  forecast: z.array(z.object({ state: z.string(), at: time })),
  recoversAt: z.nullable(time),
});

export const VERDICTS = pageOf(
  z.object({
    subject: z.string(),
    ...onTrack,
    score: z.number(),
    outcome: z.enum(['challenge', 'ban']),
    at: time,
    expiresAt: z.nullable(time),
    source: z.enum(VERDICT_SOURCES),
    rules: z.array(z.string()),
    reasons: z.array(z.string()),
    actor: z.nullable(z.string()),
  }),
);
