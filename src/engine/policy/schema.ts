import * as z from 'zod/mini';
import { MOST_POINTS, SEVERITIES } from '../../core/signal.ts';
import { OUTCOMES } from '../../core/verdict.ts';
import { byName, duration, mode, name, number, section, setting, whole } from './fields.ts';
import type { Path } from './mistakes.ts';
import { PRESETS } from './settings.ts';

const points = number(0, MOST_POINTS);
const names = z.array(name);
const text = z.string().check(z.minLength(1), z.maxLength(500));

const rule = section({
  mode: setting(mode, 'monitor records what the rule would do; off removes it.'),
  count: setting(whole(1, 10_000), 'Fires on this many matching signals within the window.'),
  within: setting(duration(), 'The window for count.'),
  score: setting(number(1, MOST_POINTS), 'Fires at this score or more.'),
  test: setting(name, "Fires when the host's function of this name returns true."),
  type: setting(z.union([text, z.array(text).check(z.minLength(1))]), 'Only signals of these types match.'),
  severity: setting(z.enum(SEVERITIES), 'Only signals of exactly this severity match.'),
  outcome: setting(z.enum(OUTCOMES), 'The verdict that the rule gives.'),
  duration: setting(duration('permanent'), 'How long the verdict lasts, before any growth for repeats.'),
  description: setting(text, "Shown in the verdict's reasons."),
});

const detector = section({
  mode: setting(mode, 'monitor records its signals without scoring them; off drops them.'),
  use: setting(name, "The host's function to run, if it has another name."),
  options: setting(z.record(z.string(), z.unknown()), 'Passed to the function.'),
});

const escalation = section({
  rate: setting(number(1, 100), "Each earlier ban multiplies the next one's length by this."),
  lookBack: setting(duration(), 'How long after its end a ban still counts.'),
  longest: setting(duration(), 'Bans grow no further than this.'),
  permanentAfter: setting(
    z.nullable(section({ bans: whole(1, 100), within: duration() })),
    'The ban that brings the count to this many within the window is permanent.',
  ),
});

const throttle = section({
  mode: setting(mode, 'The mode of the signals that hits earn.'),
  window: setting(duration(), 'Opens with the first hit.'),
  allowedHits: setting(whole(0, 1e6), 'Hits that cost nothing.'),
  basePoints: setting(points, 'Points for the first hit beyond the allowance.'),
  pointsPerExtraHit: setting(points, 'How much more each further hit costs.'),
  maxPoints: setting(points, 'The most for one hit.'),
  maxPointsPerWindow: setting(z.nullable(points), 'The most for all hits in a window; null for no limit.'),
  decay: setting(name, 'How those points fade.'),
});

const track = section({
  mode: setting(mode, 'The mode of the whole track.'),
  ladder: setting(names.check(z.minLength(2), z.maxLength(32)), 'States from best to worst. A ban gives the last.'),
  thresholds: setting(byName(points), 'The least score for each state.'),
  ceiling: setting(z.nullable(name), 'The worst state that points can reach; null lets them ban.'),
  hysteresis: setting(number(0, 0.9), 'A state is left once the score is this share below its threshold.'),
  decay: setting(
    section({ soft: z.optional(name), hard: z.optional(name), fatal: z.optional(name) }),
    'The decay for signals that name none, by severity.',
  ),
  maxCredit: setting(z.nullable(points), 'The most points that credit takes off the score; null for no limit.'),
  includes: setting(byName(number(0, 1)), "The share of other tracks' points that counts on this one."),
  actions: setting(
    z.union([byName(names), z.array(section({ state: name, actions: names }))]),
    'What runs on entering each state, and is undone on leaving it.',
  ),
  rules: setting(byName(rule), "Rules by name. One named like a preset's changes only what it gives."),
  detectors: setting(byName(detector), "The host's detectors, and the modes of the signals that it reports."),
  escalation: setting(escalation, 'How bans grow for repeats.'),
  fatalBan: setting(duration('permanent'), 'How long a fatal signal bans.'),
  throttle: setting(throttle, 'How repeated hits, such as failed logins, turn into points.'),
});

const decay = section({
  kind: z.enum(['none', 'linear', 'half_life']),
  period: setting(duration(), 'The time to reach zero if linear, or to halve.'),
});

/** Each of a detector's options, which may be anything that the host's code can use. */
export const isHostValue = (path: Path): boolean =>
  path.length === 6 && path[2] === 'detectors' && path[4] === 'options';

/** The engine's keys of the policy. */
export const ENGINE_SHAPE = {
  preset: setting(z.enum(PRESETS), 'The defaults that the rest of this document changes.'),
  mode: setting(mode, 'The master switch.'),
  decays: setting(byName(decay), 'Curves by name.'),
  tracks: setting(byName(track), 'Independent scores: default, http, ai, and your own.'),
  retention: setting(duration('forever'), 'How long records are kept after they expire.'),
  custom: setting(
    section({
      actions: z.optional(names),
      decays: z.optional(names),
      detectors: z.optional(names),
      tests: z.optional(names),
    }),
    'Names that the host supplies in code.',
  ),
};
