import * as z from 'zod/mini';
import { OUTCOMES } from '../../../core/verdict.ts';
import { ENTRY_KINDS } from '../../../engine/insight/feed.ts';
import { PERIODS } from '../../../engine/insight/periods.ts';
import { VERDICT_SOURCES } from '../../../engine/insight/verdicts.ts';
import { setting, whole } from '../../../engine/policy/fields.ts';
import { route } from '../route.ts';
import { ofSubject } from '../schemas/given.ts';
import { CURVE, FEED, OVERVIEW, SEARCH, TIMELINE, VERDICTS } from './insight-shapes.ts';

const text = (longest: number) => z.string().check(z.maxLength(longest));
const paging = (usual: number) => ({
  limit: setting(whole(1, 200), `Default: ${usual}.`),
  after: setting(text(2048), 'The `next` of the page before.'),
});

export const INSIGHT_ROUTES = [
  route({
    method: 'GET',
    path: '/overview',
    name: 'getOverview',
    tag: 'Overview',
    summary: 'The three doors over time, the top offenders, detectors and rules, and what waits for a person.',
    role: 'viewer',
    query: z.strictObject({ period: setting(z.enum(PERIODS), 'Default: 24h.') }),
    response: OVERVIEW,
    handle: async ({ ward, query, notice }) => ({ ...(await ward.insight.overview(query)), notice: notice ?? null }),
  }),
  route({
    method: 'GET',
    path: '/feed',
    name: 'getFeed',
    tag: 'Overview',
    summary: 'The newest entries on the ledger. Poll with `after` for what any process has written since.',
    role: 'viewer',
    query: z.strictObject(paging(50)),
    response: FEED,
    handle: ({ ward, query }) => ward.insight.feed(query),
  }),
  route({
    method: 'GET',
    path: '/subjects',
    name: 'searchSubjects',
    tag: 'Subjects',
    summary: 'Finds subjects, or lists them all by name.',
    role: 'viewer',
    query: z.strictObject({
      q: setting(text(256), 'A subject, an id, the start of either, an address, or a case, appeal or approval id.'),
      ...paging(20),
    }),
    response: SEARCH,
    handle: ({ ward, query }) => ward.insight.search(query),
  }),
  route({
    method: 'GET',
    path: '/subjects/{subject}/timeline',
    name: 'getTimeline',
    tag: 'Subjects',
    summary: "A subject's signals and decisions at every door, the last written first.",
    role: 'viewer',
    params: ofSubject,
    query: z.strictObject({
      track: setting(text(128), 'Default: all.'),
      kind: setting(z.enum(ENTRY_KINDS), 'Default: all.'),
      ...paging(50),
    }),
    response: TIMELINE,
    handle: ({ ward, params, query }) => ward.insight.timeline(params.subject, query),
  }),
  route({
    method: 'GET',
    path: '/subjects/{subject}/curve',
    name: 'getCurve',
    tag: 'Subjects',
    summary: "A subject's score over time, with the ladder's thresholds and the forecast recovery.",
    role: 'viewer',
    params: ofSubject,
    query: z.strictObject({
      track: setting(text(128), 'Default: `default`, or `http` for an address.'),
      period: setting(z.enum(PERIODS), 'Default: since the first signal.'),
    }),
    response: CURVE,
    handle: ({ ward, params, query }) => ward.insight.curve(params.subject, query),
  }),
  route({
    method: 'GET',
    path: '/verdicts',
    name: 'listVerdicts',
    tag: 'Subjects',
    summary: 'The challenges and bans in force: permanent ones first, then those that end last.',
    role: 'viewer',
    query: z.strictObject({
      track: setting(text(128), 'Default: all.'),
      outcome: setting(z.enum(OUTCOMES), 'Default: both.'),
      source: setting(z.enum(VERDICT_SOURCES), 'Default: all.'),
      ...paging(50),
    }),
    response: VERDICTS,
    handle: ({ ward, query }) => ward.insight.verdicts(query),
  }),
];
