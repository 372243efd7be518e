import * as z from 'zod/mini';
import { setting } from '../../../engine/policy/fields.ts';
import { APPEAL_STATUSES, type Appeal } from '../../../review/appeals/appeal.ts';
import type { CaseFile } from '../../../review/cases/calls.ts';
import { CASE_ORIGINS, CASE_STATUSES, type Case, PRIORITIES } from '../../../review/cases/case.ts';
import { FLAG_STATES, type Flag } from '../../../review/flags/flag.ts';
import { LIST_ORDERS } from '../../../review/listing.ts';
import type { OverturnRate } from '../../../review/overturns/tables.ts';
import { REPORT_STATUSES, type UserReport } from '../../../review/reports/report.ts';
import type { Statement } from '../../../review/statement/statement.ts';
import { amount, anyObject, component, count, type Fields, flag, text, textOrNull, time, timeOrNull } from './shape.ts';
import { observation, severity } from './standing.ts';

export const priority = z.enum(PRIORITIES);
const measure = z.enum(['ban', 'restriction', 'challenge', 'penalty']);
const about = { id: text, subject: text, track: text };
const decided = { actor: text, at: time, reason: textOrNull, message: textOrNull };

const reportReceipt = { ...about, reporter: text, status: z.enum(REPORT_STATUSES), filedAt: time };
export const REPORT_RECEIPT = z.strictObject(reportReceipt);
export const USER_REPORT = component<UserReport>('UserReport', {
  ...reportReceipt,
  weight: amount,
  reason: textOrNull,
  evidence: anyObject,
  closedAt: timeOrNull,
});

const appealReceipt = { ...about, status: z.enum(APPEAL_STATUSES), filedAt: time };
export const APPEAL_RECEIPT = z.strictObject(appealReceipt);
export const APPEAL = component<Appeal>('Appeal', {
  ...appealReceipt,
  against: z.strictObject({ kind: measure, at: time, actor: textOrNull, case: textOrNull }),
  text,
  decision: z.nullable(z.strictObject(decided)),
});

const ofCase: Fields<Case> = {
  ...about,
  status: z.enum(CASE_STATUSES),
  origin: z.enum(CASE_ORIGINS),
  priority,
  reason: text,
  score: amount,
  openedAt: time,
  openedBy: textOrNull,
  claim: z.nullable(z.strictObject({ actor: text, until: time })),
  decision: z.nullable(z.strictObject({ ...decided, score: amount, bannedUntil: timeOrNull, liftedAt: timeOrNull })),
  snapshot: z.strictObject({ state: text, context: anyObject, signals: z.array(z.strictObject(observation)) }),
};
export const CASE = component<Case>('Case', ofCase);
export const CASE_FILE = component<CaseFile>('CaseFile', {
  ...ofCase,
  notes: z.array(z.strictObject({ actor: text, at: time, text })),
  reports: z.array(USER_REPORT),
  appeals: z.array(APPEAL),
});

export const STATEMENT = component<Statement>('Statement', {
  subject: text,
  decision: measure,
  automatic: flag,
  decidedAt: time,
  inForce: flag,
  endsAt: timeOrNull,
  facts: z.array(
    z.strictObject({
      source: z.enum(['activity', 'reports', 'reputation', 'moderator']),
      text,
      from: timeOrNull,
      to: timeOrNull,
    }),
  ),
  message: textOrNull,
  case: textOrNull,
  appeal: z.strictObject({
    status: z.enum(['open', 'pending', 'rejected', 'upheld', 'closed']),
    until: timeOrNull,
    how: text,
    message: textOrNull,
  }),
  text,
});

export const OVERTURN_RATE = component<OverturnRate>('OverturnRate', {
  track: text,
  kind: z.enum(['detector', 'rule']),
  name: text,
  measures: count,
  confirmed: count,
  overturned: count,
  rate: amount,
});

const flagReceipt = { id: count, record: text, track: text, state: z.enum(FLAG_STATES) };
export const FLAG_RECEIPT = z.strictObject(flagReceipt);
export const FLAG = component<Flag>('Flag', {
  ...flagReceipt,
  owner: textOrNull,
  reason: textOrNull,
  severity,
  evidence: anyObject,
  flaggedAt: time,
  updatedAt: time,
  decision: z.nullable(z.strictObject({ actor: text, at: time, note: textOrNull })),
});

/** The part of a query that the lists of cases and of appeals share. */
export const statusAndOrder = <const Status extends string>(statuses: readonly Status[]) => ({
  status: setting(z.enum([...statuses, 'decided']), 'decided stands for every status but pending.'),
  order: setting(
    z.enum(LIST_ORDERS),
    'Default: oldest. With a status other than pending, newest goes by the time of the decision.',
  ),
});
