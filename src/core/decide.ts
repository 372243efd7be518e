import { terminalLevel } from './ladder.ts';
import { type Position, unansweredScore, windowOf } from './position.ts';
import { bySternness, countsFor, describeRule, mayBring, type Rule } from './rule.ts';
import type { Signal } from './signal.ts';
import { scoreAt } from './tally.ts';
import type { Track } from './track.ts';
import { covers, escalate, type Outcome, strongestVerdict, type Verdict } from './verdict.ts';

/** New signals, and the position that already holds them. */
export interface Hearing {
  readonly subject: string;
  readonly position: Position;
  readonly signals: readonly Signal[];
  readonly rules: readonly Rule[];
  readonly track: Track;
  readonly now: number;
}

function describeSignal({ type, reason, origin }: Signal): string {
  const what = origin === undefined ? type : `${type} on the ${origin} track`;
  return reason === null ? what : `${what}: ${reason}`;
}

function fires(rule: Rule, { subject, position, signals, track, now }: Hearing): boolean {
  const { trigger } = rule;
  const fresh = signals.filter((signal) => countsFor(signal, rule));
  if (fresh.length === 0) return false;
  if (trigger.kind === 'score') return unansweredScore(position, rule.outcome, track, now) >= trigger.score;
  if (trigger.kind === 'count') {
    return windowOf(position, rule.name).filter((time) => time > now - trigger.within).length >= trigger.count;
  }
  const score = scoreAt(position.tally, track, now);
  return fresh.some((signal) => trigger.test({ subject, track: track.name, signal, score }));
}

function term(outcome: Outcome, base: number | null, hearing: Hearing): Omit<Verdict, 'source' | 'rules' | 'reasons'> {
  const { position, track, now } = hearing;
  const length = outcome === 'ban' ? escalate(base, position.pastBans, track.escalation, now) : base;
  return { outcome, at: now, expiresAt: length === null ? null : now + length, actor: null };
}

function byFatalSignal(hearing: Hearing): Verdict | undefined {
  const fatal = hearing.signals.filter(
    (signal) => signal.severity === 'fatal' && signal.origin === undefined && mayBring(signal, 'ban'),
  );
  if (fatal.length === 0) return undefined;
  const reasons = fatal.slice(0, 3).map((signal) => `fatal signal ${describeSignal(signal)}`);
  const verdict: Verdict = { ...term('ban', hearing.track.fatalBan, hearing), source: 'fatal', rules: [], reasons };
  return hearing.position.verdicts.some((held) => covers(held, verdict)) ? undefined : verdict;
}

function byPoints(hearing: Hearing): Verdict | undefined {
  const { position, signals, track, now } = hearing;
  const { ceiling, rungs } = track.ladder;
  const threshold = ceiling === terminalLevel(track.ladder) ? (rungs[ceiling]?.threshold ?? null) : null;
  if (threshold === null || !signals.some((signal) => mayBring(signal, 'ban'))) return undefined;
  const score = unansweredScore(position, 'ban', track, now);
  if (score < threshold) return undefined;
  const reasons = [`a score of ${score} reached the ban threshold of ${threshold}`];
  return { ...term('ban', track.fatalBan, hearing), source: 'points', rules: [], reasons };
}

function byRules(hearing: Hearing, challenged: boolean): Verdict | undefined {
  const fired = hearing.rules.filter((rule) => fires(rule, hearing)).sort(bySternness);
  const [deciding] = fired;
  if (!deciding || (challenged && deciding.outcome === 'challenge')) return undefined;
  const lastStraws = hearing.signals.filter((signal) => countsFor(signal, deciding)).slice(-3);
  return {
    ...term(deciding.outcome, deciding.duration, hearing),
    source: 'rule',
    rules: fired.map(({ name }) => name),
    reasons: [...fired.map(describeRule), ...lastStraws.map(describeSignal)],
  };
}

/** The one verdict, if any, that new signals bring. Only a fatal signal can replace a ban. */
export function decide(hearing: Hearing): Verdict | undefined {
  const inForce = strongestVerdict(hearing.position.verdicts, hearing.now)?.outcome;
  const fatal = byFatalSignal(hearing);
  if (fatal || inForce === 'ban') return fatal;
  return byPoints(hearing) ?? byRules(hearing, inForce === 'challenge');
}
