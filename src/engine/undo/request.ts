import { formatTime } from '../../core/duration.ts';
import { InputError } from '../../core/errors.ts';
import { parseFlag, parseLabel, parseOptions, parseReason } from '../../core/input.ts';
import type { VoidChange } from '../../core/judge.ts';
import { parseTime, type TimeInput } from '../../core/time.ts';
import { quoted } from '../../text/printable.ts';
import type { Engine } from '../engine.ts';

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
  readonly from: TimeInput;
  /** It is included, and a bare day is included to its end. Default: now. */
  readonly to?: TimeInput;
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
