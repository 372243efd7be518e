import * as z from 'zod/mini';
import { DAY, isoTime } from '../../core/duration.ts';
import { compatibleRoute, count, text } from './envelope.ts';
import { PERIOD, timeOf } from './filters.ts';
import { sumOf } from './overview.ts';

const READING = { method: 'GET', role: 'viewer', query: z.object(PERIOD) } as const;
const PII = 'output.pii.';

const dateOf = (time: number): string => isoTime(time).slice(0, 10);

/** An end that is used as it was given is echoed so. Any other is a date. */
function periodOf(
  query: { readonly from?: unknown; readonly to?: unknown },
  now: number,
  mostDays = Number.POSITIVE_INFINITY,
) {
  const given = { from: timeOf(query.from, 'from'), to: timeOf(query.to, 'to') };
  const to = given.to ?? now;
  const startOfLast = (days: number): number => Math.max(0, to - (to % DAY) - (days - 1) * DAY);
  const from = Math.max(given.from ?? startOfLast(30), startOfLast(mostDays));
  const echo = {
    from: from === given.from ? String(query.from) : dateOf(from),
    to: to === given.to ? String(query.to) : dateOf(to),
  };
  return { period: { from: new Date(from), to: new Date(to) }, echo };
}

export const FIGURE_ROUTES = [
  compatibleRoute({
    ...READING,
    path: '/audit/trend',
    name: 'compatibleAuditTrend',
    summary: 'Screened prompts for each day in UTC that has any: the last 30 by default, and 366 at most.',
    schema: 'audit-trend',
    data: z.strictObject({
      from: text,
      to: text,
      points: z.array(z.strictObject({ date: text, total: count, blocked: count, allowed: count, observed: count })),
    }),
    async handle({ ward, runtime, query }) {
      const { period, echo } = periodOf(query, runtime.engine.now(), 366);
      const points = (await ward.ai.counts(period)).periods.map(({ start, totals }) => {
        const [total, blocked] = [sumOf(totals, 'screen.'), sumOf(totals, 'screen.blocked')];
        return {
          date: dateOf(start),
          total,
          blocked,
          allowed: total - blocked,
          observed: sumOf(totals, 'screen.observed'),
        };
      });
      return { ...echo, points: points.filter(({ total }) => total > 0) };
    },
  }),
  compatibleRoute({
    ...READING,
    path: '/output/stats',
    name: 'compatibleOutputStats',
    summary: "What was changed in the model's answers, in the last 30 days by default.",
    schema: 'output-stats',
    data: z.strictObject({
      from: text,
      to: text,
      counts: z.strictObject({
        html_stripped: count,
        markdown_sanitized: count,
        structured_validation_failure: count,
        pii_redaction: count,
        pii: z.strictObject({ by_detector: z.record(text, count) }),
      }),
      total: count,
    }),
    async handle({ ward, runtime, query }) {
      const { period, echo } = periodOf(query, runtime.engine.now());
      const { totals } = await ward.ai.counts(period);
      const kinds = {
        html_stripped: sumOf(totals, 'output.html'),
        markdown_sanitized: sumOf(totals, 'output.markdown'),
        structured_validation_failure: sumOf(totals, 'output.invalid'),
        pii_redaction: sumOf(totals, PII),
      };
      const masked = Object.entries(totals).filter(([kind]) => kind.startsWith(PII));
      const by_detector = Object.fromEntries(masked.map(([kind, total]) => [kind.slice(PII.length), total]));
      return { ...echo, counts: { ...kinds, pii: { by_detector } }, total: sumOf(kinds, '') };
    },
  }),
];
