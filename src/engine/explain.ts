import { remainingOf } from '../core/decay.ts';
import { outlookOf } from '../core/forecast.ts';
import { levelOf } from '../core/ladder.ts';
import { type Standing, standingOf } from '../core/standing.ts';
import { creditAt, sumAt } from '../core/tally.ts';
import type { Track } from '../core/track.ts';
import type { Engine } from './engine.ts';
import { type Contribution, type Explanation, explanationText } from './explanation.ts';
import { historyOf } from './ledger.ts';
import { loadProfile, PROFILES, profileOfRow } from './profiles.ts';
import { timelineOf, VoidMarks } from './timeline.ts';

const VISIBLE_POINTS = 0.005;
const byWeight = (a: Contribution, b: Contribution): number => Math.abs(b.remaining) - Math.abs(a.remaining);

type LedgerFacts = Pick<Explanation, 'signals' | 'history' | 'carried'> & { readonly counting: number };

async function readLedger(
  engine: Engine,
  subject: string,
  track: Track,
  now: number,
  limit: number,
): Promise<LedgerFacts> {
  let signals: Contribution[] = [];
  const history: Explanation['history'][number][] = [];
  let counting = 0;
  const marks = new VoidMarks();
  const carried = new Map<string, number>();
  for await (const entries of historyOf(engine.store, subject, track.name, 'newest first')) {
    for (const placed of entries) {
      const { entry } = placed;
      const voided = marks.isVoid(placed);
      if (history.length < limit) history.push({ ...entry, voided });
      if (voided || entry.kind !== 'signal' || entry.monitored) continue;
      const { kind: _kind, monitored: _monitored, joined: _joined, skipRules: _skipRules, ...signal } = entry;
      const remaining = remainingOf(signal, track.decays, now);
      if (Math.abs(remaining) < VISIBLE_POINTS) continue;
      counting++;
      if (signal.origin !== undefined) carried.set(signal.origin, (carried.get(signal.origin) ?? 0) + remaining);
      signals.push({ ...signal, remaining });
    }
    signals = signals.sort(byWeight).slice(0, limit);
    if (marks.cleared && history.length === limit) break;
  }
  return { signals, history, counting, carried: Array.from(carried, ([origin, remaining]) => ({ origin, remaining })) };
}

async function standingsElsewhere(
  { store, policy }: Engine,
  subject: string,
  { name }: Track,
  now: number,
): Promise<Standing[]> {
  const standings: Standing[] = [];
  for (const row of await store.find(PROFILES, { where: { subject }, orderBy: ['track'] })) {
    const track = row.track === name ? undefined : policy.tracks.get(row.track);
    if (track) standings.push(standingOf(subject, await profileOfRow(store, row, track), track, now));
  }
  return standings;
}

export async function explain(engine: Engine, subject: string, track: Track, limit: number): Promise<Explanation> {
  const at = engine.now();
  const { ladder, decays } = track;
  const profile = await loadProfile(engine.store, subject, track);
  const standing = standingOf(subject, profile, track, at);
  const { signals, history, counting, carried } = await readLedger(engine, subject, track, at, limit);
  const { debit, credit } = profile.live.tally;
  const unlisted = signals.reduce(
    (left, { remaining }) => left - remaining,
    sumAt(debit, decays, at) - sumAt(credit, decays, at),
  );

  const facts = {
    ...standing,
    at,
    signals,
    others: { count: counting - signals.length, remaining: Math.abs(unlisted) < VISIBLE_POINTS ? 0 : unlisted },
    credit: { held: sumAt(credit, decays, at), counted: creditAt(profile.live.tally, track, at) },
    carried,
    threshold:
      standing.flagged && !standing.banned ? (ladder.rungs[levelOf(ladder, standing.state)]?.threshold ?? null) : null,
    ...outlookOf(profile.live, track, at),
    history,
    timeline: await timelineOf(engine.store, subject, engine.policy.tracks.keys(), limit),
    otherTracks: await standingsElsewhere(engine, subject, track, at),
  };
  return { ...facts, text: explanationText(facts) };
}
