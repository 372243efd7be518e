import * as z from 'zod/mini';
import { parseDuration } from '../core/duration.ts';
import { overlay } from '../engine/policy/defaults.ts';
import { byName, duration, number, section, setting, whole } from '../engine/policy/fields.ts';
import type { PolicyPlace } from '../engine/policy/place.ts';
import type { Duration } from '../engine/policy/settings.ts';

export interface ReviewSettings {
  /** How long an idle claim on a case lasts. Default: `30m`. */
  readonly claimFor?: Duration;
  readonly reports?: {
    /** The weight of open reports that opens a case. An established member's report weighs 1. Default: 0.1. */
    readonly openAt?: number;
    /** How long a reporter must be known to have full weight. Default: `30d`. */
    readonly establishedAfter?: Duration;
    /** The most reports that one reporter may file in a day. Default: 50. */
    readonly perDay?: number;
  };
  readonly appeals?: {
    /** How to appeal, in the words of a statement of reasons. */
    readonly how?: string;
    /** How long a decision that is no longer in force can be appealed. Default: `180d`. */
    readonly within?: Duration;
    /** The wait after a rejected appeal before another against the same decision. Default: `30d`. */
    readonly againAfter?: Duration;
    /** Lets a moderator hear the appeal against their own decision, for a site that has only one. Default: false. */
    readonly sameModerator?: boolean;
  };
  /** What a statement of reasons calls each type of signal. Default: the type's name. */
  readonly facts?: Readonly<Record<string, string>>;
}

/** Times are in milliseconds. */
export interface ReviewPolicy {
  readonly claimFor: number;
  readonly reports: { readonly openAt: number; readonly establishedAfter: number; readonly perDay: number };
  readonly appeals: {
    readonly how: string;
    readonly within: number;
    readonly againAfter: number;
    readonly sameModerator: boolean;
  };
  readonly facts: ReadonlyMap<string, string>;
}

const REPORTS = { openAt: 0.1, establishedAfter: '30d', perDay: 50 };
const APPEALS = {
  how: 'Contact the moderators of this site.',
  within: '180d',
  againAfter: '30d',
  sameModerator: false,
};

const sentence = z.string().check(z.minLength(1), z.maxLength(500));

export const REVIEW_SCHEMA = section({
  claimFor: setting(duration(), 'How long an idle claim on a case lasts.'),
  reports: setting(
    section({
      openAt: setting(number(0.01, 20), "The weight that opens a case. An established member's report weighs 1."),
      establishedAfter: setting(duration(), 'How long a reporter must be known to have full weight.'),
      perDay: setting(whole(1, 100_000), 'The most reports that one reporter may file in a day.'),
    }),
    "Users' reports.",
  ),
  appeals: setting(
    section({
      how: setting(sentence, 'How to appeal, in the words of a statement of reasons.'),
      within: setting(duration(), 'How long a decision that is no longer in force can be appealed.'),
      againAfter: setting(duration(), 'The wait after a rejected appeal before another against the same decision.'),
      sameModerator: setting(z.boolean(), 'Lets a moderator hear the appeal against their own decision.'),
    }),
    'Appeals.',
  ),
  facts: setting(byName(sentence), 'What a statement of reasons calls each type of signal.'),
});

export function compileReviewPolicy(settings: ReviewSettings, _place?: PolicyPlace): ReviewPolicy {
  const reports = overlay(REPORTS, settings.reports);
  const appeals = overlay(APPEALS, settings.appeals);
  return {
    claimFor: parseDuration(settings.claimFor ?? '30m', 'claimFor'),
    reports: { ...reports, establishedAfter: parseDuration(reports.establishedAfter, 'establishedAfter') },
    appeals: {
      ...appeals,
      within: parseDuration(appeals.within, 'within'),
      againAfter: parseDuration(appeals.againAfter, 'againAfter'),
    },
    facts: new Map(Object.entries(settings.facts ?? {})),
  };
}

export const DEFAULT_REVIEW_POLICY = compileReviewPolicy({});
