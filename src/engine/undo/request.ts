import { DAY, formatTime } from '../../core/duration.ts';
import { InputError } from '../../core/errors.ts';
import { parseFlag, parseLabel, parseOptions, parseReason } from '../../core/input.ts';
import type { VoidChange } from '../../core/judge.ts';
import { quoted } from '../../text/printable.ts';
import type { Engine } from '../engine.ts';

/** A date, milliseconds since the epoch, or ISO 8601 text with a zone. A bare day, such as `2026-01-05`, is in UTC. */
export type UndoTime = Date | number | string;

export interface UndoProgress {
  /** `finding` counts places on the ledger, and `undoing` counts subjects, once for each track. */
  readonly phase: 'finding' | 'undoing';
  readonly done: number;
  readonly total: number;
}

export type UndoOptions = (
  | { /** Voids this detector's signals. */ readonly detector: string; readonly rule?: undefined }
  | { /** Ends this rule's verdicts. */ readonly rule: string; readonly detector?: undefined }
) & {
  /** Default: every track. */
  readonly track?: string;
  readonly from: UndoTime;
  /** It is included, and a bare day is included to its end. Default: now. */
  readonly to?: UndoTime;
  /** Who decided. It is recorded. */
  readonly actor: string;
  readonly reason?: string;
  /** Gives the same report and writes nothing. */
  readonly dryRun?: boolean;
  readonly onProgress?: (progress: UndoProgress) => void;
};

export interface UndoRequest {
  readonly kind: 'detector' | 'rule';
  readonly name: string;
  readonly track: string | undefined;
  readonly change: VoidChange & { readonly from: number; readonly to: number };
  readonly dryRun: boolean;
  tell(progress: UndoProgress): void;
}

const FIELDS = ['detector', 'rule', 'track', 'from', 'to', 'actor', 'reason', 'dryRun', 'onProgress'];
const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/;
const TIME_REMEDY = 'Write it as 2026-01-05, 2026-01-05T14:30Z or 2026-01-05T14:30+01:00.';
const LATEST_TIME = Date.UTC(9999, 11, 31);

function readTime(text: string, field: 'from' | 'to'): number {
  const [, day, clock, zone] = ISO_TIME.exec(text) ?? [];
  const midnight = Date.parse(`${day}T00:00Z`);
  // Date.parse would take 30 February for a day in March.
  if (Number.isNaN(midnight) || !new Date(midnight).toISOString().startsWith(`${day}`)) return Number.NaN;
  if (clock === undefined) return field === 'to' ? midnight + DAY - 1 : midnight;
  if (zone === undefined) throw new InputError(field, `${quoted(text)} has no time zone.`, TIME_REMEDY);
  return Date.parse(`${day}T${clock}${zone}`);
}

function parseTime(value: unknown, field: 'from' | 'to'): number {
  if (value === undefined) throw new InputError(field, 'is required.', TIME_REMEDY);
  // Taken as milliseconds it would be in the 1970s, and the undo would reach back over everything.
  if (typeof value === 'number' && value > 1e9 && value < 1e10) {
    throw new InputError(field, `${value} looks like seconds.`, 'Give milliseconds since the epoch.');
  }
  const time = value instanceof Date ? value.getTime() : typeof value === 'string' ? readTime(value, field) : value;
  if (typeof time === 'number' && time >= 0 && time <= LATEST_TIME) return Math.floor(time);
  throw new InputError(field, `${quoted(value)} is not a time.`, TIME_REMEDY);
}

export function parseUndo(given: unknown, engine: Engine): UndoRequest {
  const options = parseOptions(given, 'options', FIELDS);
  const { detector, rule, track, onProgress } = options;
  if ((detector === undefined) === (rule === undefined)) {
    throw new InputError('detector', 'give either a detector or a rule to undo.');
  }
  const kind = rule === undefined ? 'detector' : 'rule';
  const name = parseLabel(options[kind], kind);
  const from = parseTime(options.from, 'from');
  const to = options.to === undefined ? engine.now() : parseTime(options.to, 'to');
  if (from > to) throw new InputError('from', `${formatTime(from)} is after the period's end, ${formatTime(to)}.`);
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw new InputError('onProgress', `expected a function, not ${quoted(onProgress)}.`);
  }
  const person = { actor: parseLabel(options.actor, 'actor'), reason: parseReason(options.reason) };
  return {
    kind,
    name,
    track: track === undefined ? undefined : engine.trackNamed(track).name,
    change: { kind: 'void', [kind]: name, from, to, ...person },
    dryRun: parseFlag(options.dryRun, 'dryRun'),
    tell: (progress) => onProgress?.(progress),
  };
}
