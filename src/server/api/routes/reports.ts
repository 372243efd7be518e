import * as z from 'zod/mini';
import { setting } from '../../../engine/policy/fields.ts';
import { REPORT_STATUSES } from '../../../review/reports/report.ts';
import { route } from '../route.ts';
import * as given from '../schemas/given.ts';
import { page, pageOf, paging } from '../schemas/page.ts';
import { REPORT_RECEIPT, USER_REPORT } from '../schemas/review.ts';
import { flag } from '../schemas/shape.ts';

// Not for moderators: these act in the name of whichever reporter is given.
const RELAYING = { method: 'POST', tag: 'Reports', role: 'admin', service: true } as const;

const between = { subject: given.subject, reporter: given.subject, track: given.track };

export const REPORT_ROUTES = [
  route({
    method: 'GET',
    path: '/reports',
    name: 'listReports',
    tag: 'Reports',
    summary: "Users' reports about each other, oldest first.",
    role: 'viewer',
    query: z.strictObject({
      subject: z.optional(given.subject),
      reporter: z.optional(given.subject),
      track: given.anyTrack,
      status: z.optional(z.enum(REPORT_STATUSES)),
      ...paging,
    }),
    response: pageOf(USER_REPORT),
    handle: ({ ward, query }) =>
      page(
        query.limit,
        (limit) => ward.reports.list({ ...query, limit }),
        ({ id }) => id,
      ),
  }),
  route({
    ...RELAYING,
    path: '/reports',
    name: 'fileReport',
    summary: "Files one user's report about another. If they have one open already, it answers with that one.",
    body: z.strictObject({
      ...between,
      reason: setting(given.words, "The reporter's own words."),
      evidence: given.evidence,
      reporterSince: setting(z.int().check(z.gte(0)), "When the reporter's account was made, in milliseconds."),
    }),
    status: 201,
    response: REPORT_RECEIPT,
    async handle({ ward, body: { subject: reported, ...options } }) {
      const { id, subject, track, reporter, status, filedAt } = await ward.reports.file(reported, options);
      return { id, subject, track, reporter, status, filedAt };
    },
  }),
  route({
    ...RELAYING,
    path: '/reports/retract',
    name: 'retractReport',
    summary: "Takes back a reporter's open report about a subject, if there is one.",
    body: z.strictObject(between),
    response: z.strictObject({ retracted: flag }),
    handle: async ({ ward, body: { subject, ...options } }) => ({
      retracted: await ward.reports.retract(subject, options),
    }),
  }),
];
