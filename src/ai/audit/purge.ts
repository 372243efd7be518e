import { parseChoice, parseCount, parseFlag, parseLabel, parseOptions, parseReason } from '../../core/input.ts';
import type { Engine } from '../../engine/engine.ts';
import type { Holding } from '../../engine/holding.ts';
import { type PrivacySettings, STRATEGIES, type Strategy } from '../../engine/privacy/settings.ts';
import { applyRetention } from '../../engine/upkeep/retention.ts';
import { AI_LOGS } from './retention.ts';

export interface PurgeOptions {
  /** Who decided. It is recorded. */
  readonly actor: string;
  readonly reason?: string;
  /** Default: the policy's `privacy.strategy`. */
  readonly strategy?: Strategy;
  /** What is older goes. Default: the policy's `privacy.retention.aiLogs`. */
  readonly days?: number;
  /** Counts, and changes nothing. */
  readonly dryRun?: boolean;
}

export interface Purge {
  readonly strategy: Strategy;
  /** Null if the logs are kept for good. */
  readonly cutoff: number | null;
  /** How many rows were anonymised or removed, by table. */
  readonly rows: Readonly<Record<string, number>>;
}

/** Retention, for the guardrails' logs alone. It leaves the same record, with a kind for each table. */
export async function purgeLogs(
  engine: Engine,
  holdings: readonly Holding[],
  policy: PrivacySettings,
  given: unknown,
): Promise<Purge> {
  const options = parseOptions(given, 'options', ['actor', 'reason', 'strategy', 'days', 'dryRun']);
  const strategy = parseChoice(options.strategy ?? policy.strategy ?? 'anonymize', 'strategy', STRATEGIES);
  const term =
    options.days === undefined ? policy.retention?.[AI_LOGS] : `${parseCount(options.days, 'days', 36_500)}d`;
  const request = {
    actor: parseLabel(options.actor, 'actor'),
    reason: [`Strategy: ${strategy}.`, parseReason(options.reason)].filter(Boolean).join(' '),
    dryRun: parseFlag(options.dryRun, 'dryRun'),
  };
  const logs = holdings.flatMap(({ table, sweeps = [] }): Holding[] =>
    sweeps
      .filter(({ kind }) => kind === AI_LOGS)
      .map((sweep) => ({ table, about: [], retention: { unneeded: '' }, sweeps: [{ ...sweep, kind: table.name }] })),
  );
  const retention = term === undefined ? {} : Object.fromEntries(logs.map(({ table }) => [table.name, term]));
  const { kinds } = await applyRetention(engine, logs, { strategy, retention }, request);
  return {
    strategy,
    cutoff: Object.values(kinds)[0]?.cutoff ?? null,
    rows: Object.fromEntries(Object.entries(kinds).map(([table, { removed }]) => [table, removed])),
  };
}
