import * as z from 'zod/mini';
import type { FootprintContext } from '../../../activity/context/context.ts';
import type { EventResult, SkipCause } from '../../../activity/event.ts';
import type { FloodDecision } from '../../../activity/flood-gate.ts';
import type { ActivitySummary, Footprint } from '../../../activity/footprints.ts';
import type { RelatedAccounts } from '../../../activity/related.ts';
import type { FormFields, FormResult } from '../../../compose/features/forms-api.ts';
import { amount, anyObject, component, count, flag, named, noted, shape, text, textOrNull, time } from './shape.ts';

const known = z.optional(text);
const skipCause = noted(z.string(), 'Such as no_rule, condition, exempt or no_subject.') as z.ZodMiniType<SkipCause>;

export const EVENT_RESULT: z.ZodMiniType<EventResult> = named(
  'EventResult',
  z.union([
    z.strictObject({ outcome: z.enum(['recorded', 'repeat']) }),
    z.strictObject({ outcome: z.literal('skipped'), why: skipCause, message: text }),
  ]),
);

export const FLOOD_DECISION = component<FloodDecision>('FloodDecision', {
  allowed: flag,
  retryAfter: noted(z.int(), 'Seconds until the subject may post.'),
  fallback: flag,
});

export const FOOTPRINT = component<Footprint>('Footprint', {
  position: count,
  subject: text,
  at: time,
  event: text,
  rule: text,
  track: text,
  monitored: flag,
  actor: textOrNull,
  points: amount,
  counted: amount,
  limitedBy: z.nullable(z.enum(['once', 'cap'])),
  secondsSincePrevious: z.nullable(amount),
  attributes: anyObject,
  context: shape<FootprintContext>({
    address: known,
    hostname: known,
    country: known,
    userAgent: known,
    robot: known,
    languages: known,
    device: known,
    email: known,
    locale: known,
    os: known,
    browser: known,
    deviceType: known,
    doNotTrack: z.optional(z.literal(true)),
  }),
});

export const ACTIVITY_SUMMARY = component<ActivitySummary>('ActivitySummary', {
  subject: text,
  events: count,
  points: amount,
  reputation: amount,
  meanSecondsBetween: amount,
  latest: z.nullable(FOOTPRINT),
});

export const RELATED_ACCOUNTS = component<RelatedAccounts>('RelatedAccounts', {
  accounts: z.array(z.strictObject({ subject: text, strength: amount, addresses: count, devices: count })),
  crowded: count,
  truncated: flag,
});

export const FORM_FIELDS = component<FormFields>('FormFields', {
  fields: z.strictObject({ guardian_token: text, guardian_blank: z.literal('') }),
  html: text,
});

const failure = z.enum(['trap_filled', 'token_missing', 'token_forged', 'too_fast', 'expired', 'mismatch']);
export const FORM_RESULT: z.ZodMiniType<FormResult> = named(
  'FormResult',
  z.union([
    shape<Extract<FormResult, { ok: true }>>({ ok: z.literal(true), reason: z.nullable(failure) }),
    shape<Extract<FormResult, { ok: false }>>({
      ok: z.literal(false),
      reason: failure,
      status: z.literal(403),
      code: z.literal('guardian_exception'),
      message: text,
      retry: z.nullable(FORM_FIELDS),
    }),
  ]),
);
