import { formatTime, MINUTE } from '../../core/duration.ts';
import { InputError } from '../../core/errors.ts';
import { isRecord, parseLabel } from '../../core/input.ts';
import { parseSignal } from '../../core/signal.ts';
import { parseSubject } from '../../core/subject.ts';
import { quoted } from '../../text/printable.ts';
import { rulesOn } from '../drafts.ts';
import type { ActivityParts } from '../event.ts';
import { type Field, fieldIn, hasSplitTime, isBlank, type Naming, namingOf, timeIn, type Values } from './fields.ts';
import { readJsonLine } from './lines.ts';
import { readNumber } from './numbers.ts';
import { checkIdsOfEvent, checkNotRounded } from './rounded-ids.ts';
import type { Spelling } from './spelling.ts';
import { readTime } from './times.ts';

export interface EventContent {
  readonly event: string;
  readonly payload: Values;
}

export interface SignalContent {
  readonly subject: string;
  readonly track: string;
  /** As `report` takes it. */
  readonly signal: Values;
}

/** A row that has been checked. */
export interface Row {
  readonly at: number;
  readonly id: string | undefined;
  readonly content: EventContent | SignalContent;
}

const LONGEST_NAME = 256;
const DEEPEST_PATH = 16;
const CLOCK_SLACK = 5 * MINUTE;
const EVENT_FIELDS: readonly Field[] = ['time', 'id', 'event', 'payload'];
const SIGNAL_NAMES = ['type', 'severity', 'decay', 'reason', 'detector', 'atMost'] as const;
const SIGNAL_FIELDS: readonly Field[] = ['time', 'id', 'subject', 'track', 'points', 'evidence', ...SIGNAL_NAMES];

function parseTime(value: unknown, { dates, zone }: Spelling, now: number): number {
  if (value === undefined) throw new InputError('time', 'is required.');
  const time = readTime(value);
  const shown = typeof time?.shown === 'object' ? dates && time.shown.get(dates) : time?.shown;
  const at = shown === undefined ? undefined : time?.offset === undefined ? zone?.(shown) : shown - time.offset;
  if (at === undefined) {
    const problem = `${quoted(value)} is not a time${time && dates ? ` in the order ${dates}` : ''}.`;
    throw new InputError('time', problem, 'Write it like 2026-01-31T09:30:00Z.');
  }
  if (at < 0 || at > now + CLOCK_SLACK)
    throw new InputError('time', `${formatTime(at)} is ${at < 0 ? 'before 1970' : 'in the future'}.`);
  return at;
}

function parseId(value: unknown): string | undefined {
  checkNotRounded(value, 'id');
  return value === undefined ? undefined : parseLabel(value, 'id', LONGEST_NAME);
}

function parsePoints(value: unknown, { decimal = 'point' }: Spelling): unknown {
  return typeof value === 'string' ? (readNumber(value).get(decimal) ?? value) : value;
}

function parseObject(value: unknown, field: string): Values {
  const object = typeof value === 'string' ? readJsonLine(value) : (value ?? {});
  if (isRecord(object)) return object;
  throw new InputError(field, `expected a JSON object, not ${quoted(value)}.`);
}

/** Rules compare by spelling, so a cell stays text unless the spreadsheet has spelt it in its own way. */
function cellValue(cell: unknown, { decimal }: Spelling): unknown {
  if (typeof cell !== 'string') return cell;
  if (/^(?:true|false)$/i.test(cell)) return cell.length === 'true'.length;
  const hasComma = /^-?\d+,\d+$/.test(cell) && (decimal === 'comma' || (!decimal && !/,\d{3}$/.test(cell)));
  return hasComma ? cell.replace(',', '.') : cell;
}

/** An id beside that thing's other columns, as with `post` and `post.user`, becomes its `id`. */
function withValue(held: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return isRecord(held) && !isRecord(value) ? { ...held, id: value } : value;
  const object = isRecord(held) ? held : isBlank(held) ? {} : { id: held };
  return { ...object, [key]: withValue(Object.hasOwn(object, key) ? object[key] : undefined, rest, value) };
}

/** What a row has beyond its fields goes into its payload or evidence, nested by the dots in each name. */
function withOthers(field: 'payload' | 'evidence', values: Values, naming: Naming, read: (value: unknown) => unknown) {
  const taken = (field === 'payload' ? EVENT_FIELDS : SIGNAL_FIELDS).map((each) => naming[each]);
  if (hasSplitTime(values, naming)) taken.push(naming.date);
  let object: unknown = parseObject(fieldIn(values, naming, field), field);
  for (const [name, value] of Object.entries(values)) {
    if (taken.includes(name) || isBlank(value)) continue;
    const path = name.replace(/^(?:payload|evidence)\./i, '').split('.');
    object = withValue(object, path.length > DEEPEST_PATH ? [name] : path, read(value));
  }
  return object as Values;
}

const lowered = (value: unknown): unknown => (typeof value === 'string' ? value.toLowerCase() : value);

/** Throws an InputError for a bad row. */
export function parseRow({ engine, policy }: ActivityParts, values: Values, spelling: Spelling, isTable: boolean): Row {
  const naming = namingOf(Object.keys(values));
  const field = (name: Field): unknown => fieldIn(values, naming, name);
  const read = (value: unknown): unknown => (isTable ? cellValue(value, spelling) : value);
  const at = parseTime(timeIn(values, naming), spelling, engine.now());
  const id = parseId(field('id'));
  if (field('event') !== undefined) {
    const event = parseLabel(field('event'), 'event', LONGEST_NAME);
    const payload = withOthers('payload', values, naming, read);
    checkIdsOfEvent(rulesOn(policy, event) ?? [], payload);
    return { at, id, content: { event, payload } };
  }
  if (field('subject') === undefined) throw new InputError('subject', 'is required in a row with no event.');
  checkNotRounded(field('subject'), 'subject');
  const subject = parseSubject(field('subject'));
  const track = engine.trackFor(subject, field('track'));
  const signal = {
    ...Object.fromEntries(SIGNAL_NAMES.map((name) => [name, field(name)])),
    severity: lowered(field('severity')),
    points: parsePoints(field('points'), spelling),
  };
  const input = { ...signal, evidence: withOthers('evidence', values, naming, read) };
  const { evidence } = parseSignal(input, track, at, engine.policy.evidenceBytes);
  return { at, id, content: { subject, track: track.name, signal: { ...signal, evidence } } };
}
