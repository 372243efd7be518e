import { parseTerm } from '../../core/duration.ts';
import { InputError } from '../../core/errors.ts';
import { snapshotContext } from '../../core/evidence.ts';
import { parseChoice, parseLabel, parseNumber, parseOptions } from '../../core/input.ts';
import type { Change } from '../../core/judge.ts';
import { MOST_POINTS, makeSignal } from '../../core/signal.ts';
import { endOf } from '../../core/verdict.ts';
import type { Duration } from '../../engine/policy/settings.ts';
import { loadProfile } from '../../engine/profiles.ts';
import type { Reader } from '../../store/contract.ts';
import type { Desk } from '../desk.ts';
import { optional, parseId, parseText } from '../input.ts';
import { commandFor, type Occasion } from '../intent.ts';
import { PENALTY, penaltyId } from '../signals-behind.ts';
import type { Case } from './case.ts';
import { checkMayHandle, withCase } from './with-case.ts';

export type CaseDecision = {
  readonly actor: string;
  /** Why, for the record. The subject's statement never shows it. */
  readonly reason?: string;
  /** For the subject to read in the statement of reasons. */
  readonly message?: string;
  /** For the hooks. */
  readonly context?: object;
} & (
  | { readonly outcome: 'clear' | 'dismiss' }
  | {
      readonly outcome: 'penalize';
      /** Default: 40. */
      readonly points?: number;
    }
  | {
      readonly outcome: 'ban';
      /** Such as `7d`. Default: permanent. */
      readonly duration?: Duration;
    }
);

const STATUSES = { clear: 'cleared', dismiss: 'dismissed', penalize: 'penalized', ban: 'banned' } as const;
const OUTCOMES = ['clear', 'dismiss', 'penalize', 'ban'] as const;
const FIELDS = ['outcome', 'actor', 'reason', 'message', 'context', 'points', 'duration'];

function parseDecision(given: unknown, evidenceBytes: number) {
  const input = parseOptions(given ?? null, 'decision', FIELDS);
  const outcome = parseChoice(input.outcome, 'outcome', OUTCOMES);
  if (input.points !== undefined && outcome !== 'penalize') throw new InputError('points', 'goes only with penalize.');
  if (input.duration !== undefined && outcome !== 'ban') throw new InputError('duration', 'goes only with ban.');
  return {
    outcome,
    actor: parseLabel(input.actor, 'actor'),
    reason: parseText(input.reason, 'reason'),
    message: parseText(input.message, 'message'),
    context: snapshotContext(input.context, evidenceBytes),
    points: optional(input.points, 'points', (value, field) => parseNumber(value, field, 1, MOST_POINTS)),
    duration: parseTerm(input.duration, 'duration'),
  };
}

type Decision = ReturnType<typeof parseDecision>;

function changeFor(
  { outcome, actor, reason, points, duration }: Decision,
  id: string,
  { track, at }: Occasion,
): Change {
  if (outcome === 'dismiss') return { kind: 'settle' };
  if (outcome === 'clear') return { kind: 'clear', actor, reason };
  if (outcome === 'ban') return { kind: 'ban', actor, reason, duration, evidence: { case: id } };
  // The moderator chose not to ban, so no rule may make a ban of these points.
  const fields = { type: PENALTY, severity: 'hard', atMost: 'none', points, reason, evidence: { case: id } } as const;
  return { kind: 'report', signals: [makeSignal({ ...fields, id: penaltyId(id) }, track, at)] };
}

/** Whether automatic bans would outlast the term that a person has chosen. A colleague's ban is left to stand. */
async function isOutlasted(reader: Reader, { subject, track, at }: Occasion, duration: number): Promise<boolean> {
  const { verdicts } = (await loadProfile(reader, subject, track)).live;
  const longer = verdicts.filter((verdict) => verdict.outcome === 'ban' && endOf(verdict) > at + duration);
  return longer.length > 0 && longer.every(({ source }) => source !== 'manual');
}

export async function decideCase(desk: Desk, idInput: unknown, given: unknown): Promise<Case> {
  const id = parseId(idInput, 'id');
  const decision = parseDecision(given, desk.engine.policy.evidenceBytes);
  const { outcome, actor, reason, message, context, duration } = decision;
  return withCase(desk, id, async (sitting) => {
    checkMayHandle(sitting, actor);
    const { transaction, row, now, apply } = sitting;
    const occasion = { subject: row.subject, track: desk.engine.trackNamed(row.track), at: now, context };
    const closing = { kind: 'close', status: STATUSES[outcome], actor, reason, message } as const;
    const commands = [commandFor(occasion, closing, changeFor(decision, id, occasion))];
    if (duration !== null && (await isOutlasted(transaction, occasion, duration))) {
      const release = { kind: 'release', outcomes: ['ban'], actor, reason: 'replaced by a timed ban' } as const;
      commands.unshift(commandFor(occasion, { kind: 'aside' }, release));
    }
    await apply(commands);
  });
}
