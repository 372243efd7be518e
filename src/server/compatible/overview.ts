import * as z from 'zod/mini';
import { ATTEMPT_VERDICTS } from '../../ai/audit/attempts.ts';
import type { Tally } from '../../ai/audit/counts.ts';
import { ATTEMPTS } from '../../ai/audit/tables.ts';
import { modeOfControl } from '../../ai/settings.ts';
import { DAY, HOUR } from '../../core/duration.ts';
import { MODES } from '../../core/mode.ts';
import type { Site } from '../api/route.ts';
import { compatibleRoute, count, text } from './envelope.ts';

const SPARK_HOURS = 12;
const POSTURES = { enforce: 'Engaged', monitor: 'Observing', off: 'Disabled' } as const;
const CONTROLS = [
  ['tools', 'tool_firewall', 'Tool Firewall'],
  ['screen', 'input_screen', 'Input Screening'],
  ['output', 'output_handler', 'Output Handler'],
  ['approvals', 'hitl', 'Human Approval'],
] as const;

export const sumOf = (tally: Tally, prefix: string): number =>
  Object.entries(tally).reduce((sum, [kind, total]) => (kind.startsWith(prefix) ? sum + total : sum), 0);

/** Counts are kept by the hour, so the part of an hour with which the day begins is counted in the audit. */
async function lastDay({ ward, runtime: { engine } }: Site, now: number) {
  const firstHour = Math.ceil((now - DAY) / HOUR) * HOUR;
  const { totals, periods } = await ward.ai.counts({ from: firstHour, to: now, by: 'hour' });
  const [allowed = 0, observed = 0, blocked = 0] = await Promise.all(
    ATTEMPT_VERDICTS.map(async (verdict) => {
      const early = await engine.store.count(ATTEMPTS, { verdict, at: { gte: now - DAY, lt: firstHour } });
      return early + (totals[`screen.${verdict}`] ?? 0);
    }),
  );
  return {
    periods,
    totals: { attempts_24h: allowed + observed + blocked, blocked_24h: blocked, observed_24h: observed },
  };
}

export const OVERVIEW_ROUTE = compatibleRoute({
  method: 'GET',
  path: '/overview',
  name: 'compatibleOverview',
  summary: 'The four controls, each with its own last twelve hours, and exact totals.',
  role: 'viewer',
  schema: 'overview',
  data: z.strictObject({
    controls: z.array(
      z.strictObject({
        key: text,
        label: text,
        enabled: z.boolean(),
        mode: z.enum(MODES),
        posture: z.enum(POSTURES),
        spark: z.array(count),
      }),
    ),
    totals: z.strictObject({
      attempts_24h: count,
      blocked_24h: count,
      observed_24h: count,
      pending_approvals: count,
      sampled: z.boolean(),
    }),
    ruleset_version: text,
  }),
  async handle(site) {
    const { approvals, refusals } = site.ward.ai;
    const { policy, engine } = site.runtime;
    const now = engine.now();
    const { periods, totals } = await lastDay(site, now);
    const hours = Array.from(
      { length: SPARK_HOURS },
      (_, place) => now - (now % HOUR) - (SPARK_HOURS - 1 - place) * HOUR,
    );
    const controls = CONTROLS.map(async ([control, key, label]) => {
      const mode = modeOfControl(policy.engine, control);
      const spark = hours.map(async (from) => {
        if (control === 'screen' || control === 'output')
          return sumOf(periods.find(({ start }) => start === from)?.totals ?? {}, `${control}.`);
        return (control === 'tools' ? refusals : approvals).count({ from, to: from + HOUR - 1 });
      });
      return { key, label, enabled: mode !== 'off', mode, posture: POSTURES[mode], spark: await Promise.all(spark) };
    });
    return {
      controls: await Promise.all(controls),
      totals: { ...totals, pending_approvals: await approvals.count({ status: 'pending' }), sampled: false },
      ruleset_version: policy.ai.screen.rulesetVersion,
    };
  },
});
