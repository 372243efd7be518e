import { InputError } from '../../core/errors.ts';
import { NO_EVIDENCE } from '../../core/evidence.ts';
import { parseSignal } from '../../core/signal.ts';
import { modeOf } from '../../core/track.ts';
import type { Command } from '../../engine/commit-group.ts';
import type { Work } from '../../engine/committer.ts';
import type { Engine } from '../../engine/engine.ts';
import { LEDGER } from '../../engine/ledger.ts';
import type { Transaction } from '../../store/contract.ts';
import { type ActivityParts, isFault } from '../event.ts';
import { recordEvents } from '../record-events.ts';
import type { Apply, Backdating } from './backdating.ts';
import type { EventContent, SignalContent } from './row.ts';
import type { PlacedRow } from './timeline.ts';

/** A row is `skipped` when the policy or a moderator means it to be. */
export type Outcome = 'imported' | 'repeated' | { readonly skipped: string } | { readonly fault: string };

export interface Writing {
  readonly parts: ActivityParts;
  readonly backdating: Backdating;
  readonly dryRun: boolean;
}

type RowWith<Content> = PlacedRow & { readonly content: Content };

const isEvent = (row: PlacedRow): row is RowWith<EventContent> => 'event' in row.content;
const isSignal = (row: PlacedRow): row is RowWith<SignalContent> => !isEvent(row);

/** The engine, except that whatever would begin a transaction joins this one. */
function joining(engine: Engine, transaction: Transaction, apply: Apply): Engine {
  const transact = <Result>(work: Work<Result>): Promise<Result> => work(transaction, apply);
  return new Proxy(engine, {
    get(target, name) {
      const member: unknown = name === 'transact' ? transact : Reflect.get(target, name);
      return typeof member === 'function' ? member.bind(target) : member;
    },
  });
}

async function writeEvents(parts: ActivityParts, rows: readonly RowWith<EventContent>[]): Promise<Outcome[]> {
  const now = parts.engine.now();
  const events = rows.map(({ at, id, content: { event, payload } }) => ({
    name: event,
    payload,
    at: Math.min(at, now),
    id,
  }));
  return (await recordEvents(parts, events)).map((result): Outcome => {
    if (result.outcome !== 'skipped') return result.outcome === 'recorded' ? 'imported' : 'repeated';
    return isFault(result) ? { fault: result.message } : { skipped: result.message };
  });
}

function commandOf(engine: Engine, { at: written, id, content }: RowWith<SignalContent>): Command {
  const { subject } = content;
  const at = Math.min(written, engine.now());
  const track = engine.trackNamed(content.track);
  const input = { ...content.signal, id, ...(engine.isProtected(subject) && { atMost: 'none' }) };
  const signals = [parseSignal(input, track, at, engine.policy.evidenceBytes)];
  return { subject, track, at, change: { kind: 'report', signals }, context: NO_EVIDENCE };
}

async function writeSignals(
  engine: Engine,
  transaction: Transaction,
  apply: Apply,
  rows: readonly RowWith<SignalContent>[],
): Promise<Outcome[]> {
  const commands = rows.map((row) => commandOf(engine, row));
  const subject = { in: [...new Set(commands.map((command) => command.subject))] };
  const rulings = await transaction.find(LEDGER, { where: { ruling: 1, subject, kind: 'clear' }, orderBy: ['seq'] });
  const clearedAt = new Map(rulings.map((row) => [`${row.track}\n${row.subject}`, row.at]));
  const whySkipped = ({ subject, track, at, change }: Command): string | undefined => {
    if (at < (clearedAt.get(`${track.name}\n${subject}`) ?? 0)) return 'The subject has been cleared since.';
    const isOff = change.kind === 'report' && change.signals.some(({ detector }) => modeOf(track, detector) === 'off');
    return isOff ? 'Its detector or track is off.' : undefined;
  };
  const judged = (await apply(commands.filter((command) => whySkipped(command) === undefined))).values();
  return commands.map((command) => {
    const skipped = whySkipped(command);
    if (skipped !== undefined) return { skipped };
    return judged.next().value?.entries.some(({ kind }) => kind === 'signal') ? 'imported' : 'repeated';
  });
}

function* runsOfOneKind(rows: readonly PlacedRow[]): Generator<PlacedRow[]> {
  let run: PlacedRow[] = [];
  for (const row of rows) {
    if (run[0] && isEvent(run[0]) !== isEvent(row)) {
      yield run;
      run = [];
    }
    run.push(row);
  }
  yield run;
}

/** Rolls a dry run's transaction back, and carries out what it found. */
class Rehearsed extends Error {
  outcomes: Outcome[] = [];
}

/** Writes rows in one transaction, and says what became of each. */
export async function writeBatch(writing: Writing, rows: readonly PlacedRow[]): Promise<Outcome[]> {
  const { parts, backdating, dryRun } = writing;
  const { engine } = parts;
  try {
    return await engine.transact(async (transaction, applyNow) => {
      const apply: Apply = async (commands) =>
        commands.length === 0 ? [] : backdating.apply(transaction, applyNow, commands);
      const joined = { ...parts, engine: joining(engine, transaction, apply) };
      const outcomes: Outcome[] = [];
      for (const run of runsOfOneKind(rows)) {
        if (run.every(isSignal)) outcomes.push(...(await writeSignals(engine, transaction, apply, run)));
        else outcomes.push(...(await writeEvents(joined, run.filter(isEvent))));
      }
      if (dryRun) throw Object.assign(new Rehearsed(), { outcomes });
      return outcomes;
    });
  } catch (error) {
    if (error instanceof Rehearsed) return error.outcomes;
    if (!(error instanceof InputError)) throw error;
    if (rows.length === 1) return [{ fault: error.message }];
    // One row must not cost the others their place.
    const outcomes: Outcome[] = [];
    for (const row of rows) outcomes.push(...(await writeBatch(writing, [row])));
    return outcomes;
  }
}
