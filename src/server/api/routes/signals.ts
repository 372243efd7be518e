import * as z from 'zod/mini';
import { MOST_POINTS } from '../../../core/signal.ts';
import { number, setting } from '../../../engine/policy/fields.ts';
import { expectSomebodyElse } from '../../access/permit.ts';
import { route } from '../route.ts';
import * as given from '../schemas/given.ts';
import { named, noted } from '../schemas/shape.ts';
import { STANDING, severity } from '../schemas/standing.ts';

const REPORTING = { method: 'POST', tag: 'Signals', role: 'moderator', service: true, response: STANDING } as const;

const SIGNAL = named(
  'SignalInput',
  z.strictObject({
    type: noted(z.clone(given.label), 'What was seen, such as spam. Rules match on it.'),
    points: setting(
      number(-MOST_POINTS, MOST_POINTS),
      'Suspicion; negative points are credit. Default: 10 if soft, 40 if hard, 1000 if fatal.',
    ),
    severity: setting(severity, 'soft could be an accident, hard could not, and fatal bans. Default: soft.'),
    decay: setting(given.label, "none, linear, half_life or a name from the policy. Default: the track's."),
    reason: given.reason,
    evidence: given.evidence,
    id: setting(given.id, 'A second signal with this id, for this subject and track, is ignored.'),
    detector: setting(given.label, 'What raised it. The policy sets modes by this name. Default: the type.'),
    atMost: setting(z.enum(['challenge', 'none']), 'The worst verdict that it may help to bring.'),
  }),
);

const about = { subject: given.subject, track: given.track, context: given.context };

export const SIGNAL_ROUTES = [
  route({
    ...REPORTING,
    path: '/signals',
    name: 'reportSignals',
    summary: 'Stores signals about one subject and judges once. It answers when that is durable.',
    body: z.strictObject({
      ...about,
      signals: z.array(SIGNAL).check(z.minLength(1), z.maxLength(1000)),
      skipRules: setting(z.boolean(), 'Scores the signals without asking the rules.'),
    }),
    handle({ ward, body: { subject, signals, ...options }, actor }) {
      if (signals.some(({ points = 0 }) => points < 0)) expectSomebodyElse(actor, subject, 'subject');
      return ward.report(subject, signals, options);
    },
  }),
  route({
    ...REPORTING,
    path: '/hits',
    name: 'reportHit',
    summary: "Counts a failed login, a 429 or the like. Hits beyond the track's allowance earn points.",
    body: z.strictObject({
      ...about,
      label: setting(given.label, 'Each label has its own counter. Default: default.'),
      source: setting(given.subject, 'Who caused it, if that is not proven to be the subject. It alone is scored.'),
    }),
    handle: ({ ward, body: { subject, ...options } }) => ward.hit(subject, options),
  }),
  route({
    ...REPORTING,
    path: '/detections',
    name: 'runDetectors',
    summary: 'Runs the detectors that the host app has added, and reports what they find.',
    body: z.strictObject({
      ...about,
      only: setting(given.label, 'Runs this detector alone.'),
      skip: setting(z.array(given.label).check(z.maxLength(100)), 'Detectors to leave out.'),
    }),
    handle: ({ ward, body: { subject, ...options } }) => ward.detect(subject, options),
  }),
];
