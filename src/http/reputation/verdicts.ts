import { type Address, formatAddress } from '../../core/address.ts';
import { NO_EVIDENCE } from '../../core/evidence.ts';
import { type Change, judge } from '../../core/judge.ts';
import { isFrom, type Opinion } from '../../core/opinion.ts';
import type { Profile } from '../../core/profile.ts';
import { subjectOfAddress } from '../../core/subject.ts';
import { HTTP_TRACK } from '../../core/track.ts';
import { endOf } from '../../core/verdict.ts';
import type { Engine } from '../../engine/engine.ts';
import { loadProfile } from '../../engine/profiles.ts';
import type { Answer, Source } from './source.ts';
import { RECHECKS } from './tables.ts';

export type Heard = readonly (readonly [Source, Answer])[];

/** When a source's verdicts end, live or monitored; 0 if it has none. */
export function heldUntil({ live, shadow }: Profile, source: string): number {
  const verdicts = [...live.verdicts, ...(shadow?.verdicts ?? [])];
  return Math.max(0, ...verdicts.filter((verdict) => isFrom(verdict, source)).map(endOf));
}

// Turning a source off lifts its live verdicts, so that answer has to be enforced.
const opinionOf = ([{ name, mode, duration }, answer]: Heard[number]): Opinion => ({
  ...answer,
  source: name,
  mode: mode === 'off' ? 'enforce' : mode,
  duration,
});

/** Puts the sources' answers before the engine, and books a re-check of each verdict that they bring. */
export async function submitAnswers(engine: Engine, address: Address, heard: Heard): Promise<void> {
  const subject = subjectOfAddress(address);
  const track = engine.trackNamed(HTTP_TRACK);
  const change: Change = { kind: 'reputation', opinions: heard.map(opinionOf) };
  const before = await loadProfile(engine.store, subject, track);
  const at = engine.now();
  // An address that is monitored, or that a person has spared, keeps coming. It must not cost a write each time.
  const trial = judge(subject, before, change, track, at);
  if (trial.entries.length === 0 && trial.profile.shadow?.verdicts.length === before.shadow?.verdicts.length) return;

  const { profile } = await engine.submit({ subject, track, at, change, context: NO_EVIDENCE });
  const rows = heard.flatMap(([{ name, recheck }]) => {
    const expires_at = heldUntil(profile, name);
    return expires_at > at
      ? [{ subject, source: name, address: formatAddress(address), due_at: at + recheck, expires_at }]
      : [];
  });
  if (rows.length > 0) await engine.store.transaction((transaction) => transaction.upsert(RECHECKS, rows));
}
