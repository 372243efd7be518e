import type { Entry } from '../../core/entry.ts';
import { InputError, WardlineError } from '../../core/errors.ts';
import { inPeriod } from '../../core/void.ts';
import type { Where } from '../../store/contract.ts';
import { suggestion } from '../../text/nearest.ts';
import { quoted } from '../../text/printable.ts';
import type { Engine } from '../engine.ts';
import { entryOfRow, LEDGER, type LedgerRow } from '../ledger.ts';
import type { UndoRequest } from './request.ts';

export interface Affected {
  readonly subject: string;
  readonly track: string;
  /** Set where only the points that were carried from this track are meant. */
  readonly origin: string | undefined;
}

const STRETCH = 2000;
const MOST_NAMES = 10_000;

/** Lets requests be served between two steps of a long chore, and ends it if Wardline is closing. */
export async function giveWay({ closing }: Engine): Promise<void> {
  await new Promise(setImmediate);
  if (closing.aborted) {
    throw new WardlineError('closed', 'Wardline was closed during an undo.', { remedy: 'Run it again to finish.' });
  }
}

/** Matching rows, a stretch of the ledger at a time, so that no query runs long however few rows match. It takes no lock. */
async function* scan(
  engine: Engine,
  where: Where<typeof LEDGER.columns>,
  tell?: UndoRequest['tell'],
): AsyncGenerator<LedgerRow[]> {
  const { store } = engine;
  const [first] = await store.find(LEDGER, { orderBy: ['seq'], limit: 1 });
  const [last] = await store.find(LEDGER, { orderBy: ['seq'], descending: true, limit: 1 });
  if (!first || !last) return;
  const total = last.seq - first.seq + 1;
  for (let done = 0; done < total; ) {
    const gt = first.seq - 1 + done;
    yield await store.find(LEDGER, { where: { ...where, seq: { gt, lte: gt + STRETCH } } });
    done = Math.min(total, done + STRETCH);
    tell?.({ phase: 'finding', done, total });
    await giveWay(engine);
  }
}

function verdictsIn(entry: Entry): readonly { readonly rules: readonly string[]; readonly at: number }[] {
  return entry.kind === 'void' ? entry.instead : entry.kind === 'verdict' ? [entry] : [];
}

const WITH_VERDICTS = { kind: { in: ['verdict', 'void'] } };

/** Who has something on the ledger that the undo names, in order of subject and track. It may be void already. */
export async function findAffected(engine: Engine, request: UndoRequest): Promise<Affected[]> {
  const { kind, name, track: only, change } = request;
  const where =
    kind === 'rule'
      ? { ...WITH_VERDICTS, track: only, at: { gte: change.from } }
      : { detector: name, at: { gte: change.from, lte: change.to } };
  const isNamed = (row: LedgerRow): boolean => {
    if (kind === 'detector' && (only === undefined || row.track === only)) return true;
    const entry = entryOfRow(row);
    if (entry.kind === 'signal') return entry.origin === only;
    return verdictsIn(entry).some(({ rules, at }) => rules[0] === name && inPeriod(change, at));
  };
  const found = new Map<string, Affected>();
  for await (const rows of scan(engine, where, request.tell)) {
    for (const { subject, track } of rows.filter(isNamed)) {
      found.set(`${subject}\n${track}`, { subject, track, origin: track === only ? undefined : only });
    }
  }
  return [...found.keys()].sort().flatMap((key) => found.get(key) ?? []);
}

function namesInPolicy({ policy }: Engine, kind: UndoRequest['kind'], only: string | undefined): string[] {
  return [...policy.tracks.values()]
    .filter(({ name }) => only === undefined || name === only)
    .flatMap((track) =>
      kind === 'rule'
        ? track.rules.map(({ name }) => name)
        : [...track.detectorModes.keys(), ...(policy.detectors.get(track.name) ?? []).map(({ name }) => name)],
    );
}

/** A mistyped name must not pass for a detector or rule that did no harm. */
export async function checkName(engine: Engine, { kind, name, track }: UndoRequest): Promise<void> {
  const known = new Set(namesInPolicy(engine, kind, track));
  if (known.has(name)) return;
  for await (const rows of scan(engine, { ...(kind === 'rule' ? WITH_VERDICTS : { kind: 'signal' }), track })) {
    const names = rows.flatMap((row) => row.detector ?? verdictsIn(entryOfRow(row)).flatMap(({ rules }) => rules));
    if (names.includes(name)) return;
    if (known.size < MOST_NAMES) for (const each of names) known.add(each);
  }
  const other = kind === 'rule' ? 'detector' : 'rule';
  const remedy = namesInPolicy(engine, other, track).includes(name) ? `It is a ${other}.` : suggestion(name, known);
  const where = track === undefined ? '' : ` for the ${track} track`;
  throw new InputError(kind, `${quoted(name)} is in neither the ledger nor the policy${where}.`, remedy);
}
