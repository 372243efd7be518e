import { randomUUID } from 'node:crypto';
import { parseDuration } from '../../core/duration.ts';
import { PolicyError } from '../../core/errors.ts';
import type { Reader, Transaction } from '../../store/contract.ts';
import { suggestion } from '../../text/nearest.ts';
import { quoted } from '../../text/printable.ts';
import type { Engine } from '../engine.ts';
import type { Holding, Sweep, Sweeping } from '../holding.ts';
import type { PrivacySettings } from '../privacy/settings.ts';
import { PRUNINGS } from '../privacy/tables.ts';
import { removeOlder } from './sweeps.ts';

/** One run of retention. */
export interface Pruning {
  readonly at: number;
  readonly actor: string;
  readonly reason: string | null;
  /** For each kind of data, the time before which it goes (null if it is kept for good), and how much went. */
  readonly kinds: Readonly<Record<string, { readonly cutoff: number | null; readonly removed: number }>>;
}

export interface PruningRequest {
  readonly actor: string;
  readonly reason: string | null;
  readonly dryRun: boolean;
}

/** A run by upkeep, which is recorded only if it removes something. */
export const BY_UPKEEP: PruningRequest = { actor: 'upkeep', reason: null, dryRun: false };

function sweepsOf({ table, retention, sweeps = [] }: Holding): readonly Sweep[] {
  if ('unneeded' in retention) return sweeps;
  const { kind, keepFor, since } = retention;
  return [{ kind, keepFor, run: (sweeping) => removeOlder(sweeping, table, since) }, ...sweeps];
}

/** Throws if the policy names a kind of data that no table holds. */
export function checkKinds(holdings: readonly Holding[], { retention = {} }: PrivacySettings = {}): void {
  const kinds = new Set(holdings.flatMap(sweepsOf).flatMap(({ kind, keepFor }) => (keepFor ? [kind] : [])));
  const problems = Object.keys(retention)
    .filter((kind) => !kinds.has(kind))
    .map((kind) => ({
      path: `privacy.retention.${kind}`,
      message: ['ledger', 'profiles'].includes(kind)
        ? 'This term is the "retention" at the top of the policy.'
        : `${quoted(kind)} is not a kind of data. ${suggestion(kind, [...kinds])}`,
    }));
  if (problems.length > 0) throw new PolicyError(problems);
}

function termOf({ kind, keepFor }: Sweep, engine: Engine, { retention }: PrivacySettings): number | null {
  if (keepFor === undefined) return engine.policy.retention;
  const term = retention?.[kind] ?? keepFor;
  return term === 'forever' ? null : parseDuration(term, kind);
}

/** Removes what is older than the policy keeps it, in small transactions that each bring the run's record up to date. */
export async function applyRetention(
  engine: Engine,
  holdings: readonly Holding[],
  settings: PrivacySettings | undefined,
  request: PruningRequest,
): Promise<Pruning> {
  const { actor, reason, dryRun } = request;
  const now = engine.now();
  const run = randomUUID();
  const sweeps = holdings.flatMap(sweepsOf).map((sweep) => {
    const term = termOf(sweep, engine, settings ?? {});
    return { sweep, cutoff: term === null ? null : now - term };
  });
  let kinds: Pruning['kinds'] = Object.fromEntries(
    sweeps.map(({ sweep, cutoff }) => [sweep.kind, { cutoff, removed: 0 }]),
  );
  const record = async (transaction: Transaction, counts: Pruning['kinds']): Promise<void> => {
    const json = { kinds: JSON.stringify(counts) };
    if ((await transaction.update(PRUNINGS, { run }, json)) === 0)
      await transaction.insert(PRUNINGS, [{ run, at: now, actor, reason, ...json }]);
  };
  if (!dryRun && request !== BY_UPKEEP) await engine.store.transaction((transaction) => record(transaction, kinds));

  for (const { sweep, cutoff } of sweeps) {
    if (cutoff === null) continue;
    const { kind } = sweep;
    const plus = (count: number) => ({ ...kinds, [kind]: { cutoff, removed: (kinds[kind]?.removed ?? 0) + count } });
    const remove: Sweeping['remove'] = async (found, work) => {
      if (dryRun || found === 0 || !work) kinds = plus(found);
      else {
        kinds = await engine.store.transaction(async (transaction) => {
          const counts = plus(await work(transaction));
          await record(transaction, counts);
          return counts;
        });
      }
    };
    await sweep.run({ engine, holdings, cutoff, now, strategy: settings?.strategy ?? 'anonymize', dryRun, remove });
  }
  return { at: now, actor, reason, kinds };
}

/** Newest first. */
export async function findPrunings(
  reader: Reader,
  { before, limit }: { readonly before?: number; readonly limit: number },
): Promise<(Pruning & { readonly id: number })[]> {
  const rows = await reader.find(PRUNINGS, {
    where: { seq: { lt: before } },
    orderBy: ['seq'],
    descending: true,
    limit,
  });
  return rows.map(({ seq, at, actor, reason, kinds }) => ({ id: seq, at, actor, reason, kinds: JSON.parse(kinds) }));
}
