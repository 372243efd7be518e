import { createRequire } from 'node:module';
import type { Node, YAMLMap } from 'yaml';
import { messageOf } from '../../core/errors.ts';
import { isRecord } from '../../core/input.ts';
import { MOST_POINTS } from '../../core/signal.ts';
import { suggestion } from '../../text/nearest.ts';
import { printable, quoted } from '../../text/printable.ts';
import { isPath } from '../rules/settings.ts';

export interface FlarumEntry {
  readonly name?: string;
  readonly class: string;
  /** Positive is good. Text is a marker's name. */
  readonly score?: number | string;
  readonly user: string;
  /** The file and line. */
  readonly place?: string;
}

export type Complain = (line: number, message: string) => void;

const KEYS = ['name', 'class', 'score', 'user'];
const PHP_CLASS = /^\\?[\p{L}_][\p{L}\p{N}_.:-]*(?:\\[\p{L}_][\p{L}\p{N}_]*)*$/u;
const isClass = (value: unknown): value is string =>
  typeof value === 'string' && value.length <= 256 && PHP_CLASS.test(value);

/** Likely causes of syntax errors, which the parser would blame on another line or not name. */
const SLIPS = [
  [/^```/m, 'This is a Markdown code fence. Remove it.'],
  [/^ *\t/m, 'This line is indented with a tab. Use spaces.'],
  [/^[ -]*(?:\w+:?)?\u00a0/m, 'This line has a no-break space. Type an ordinary one.'],
] as const;

function scoreOf(written: unknown): number | string | undefined {
  const score = typeof written === 'string' && /^[+-]?\d+$/.test(written) ? Number(written) : written;
  if (typeof score === 'number') return Number.isInteger(score) && Math.abs(score) <= MOST_POINTS ? score : undefined;
  return isClass(score) ? score.replace(/^\\/, '') : undefined;
}

function entryOf(fields: Record<string, unknown>, complain: (key: string, message: string) => void) {
  for (const key of Object.keys(fields).filter((each) => !KEYS.includes(each)))
    complain(key, `${quoted(key)} is not a field of an entry. ${suggestion(key, KEYS)}`);
  const { name, class: event, user } = fields;
  const score = scoreOf(fields.score ?? 0);
  const isUser = typeof user === 'string' && isPath(user);
  if (!isClass(event))
    complain('class', event ? `${quoted(event)} is not an event's class.` : 'The entry needs "class": its event.');
  if (!isUser)
    complain(
      'user',
      user ? `${quoted(user)} is not a dotted path.` : 'The entry needs "user": a path to whom it scores.',
    );
  if (score === undefined) complain('score', `${quoted(fields.score)} is neither a whole number nor a marker's name.`);
  if (!isClass(event) || !isUser || score === undefined) return undefined;
  const label = typeof name === 'string' ? printable(name, 200) : undefined;
  return { name: label, class: event.replace(/^\\/, ''), score, user };
}

/** Reads either shape of the file: a list of entries, or a map that has them under `events`. */
export function readEntries(written: string, file: string, complain: Complain): FlarumEntry[] {
  // A policy is compiled at once, and only one with a Flarum file should pay for the parser.
  const yaml: typeof import('yaml') = createRequire(import.meta.url)('yaml');
  const text = written
    .replace(/^\ufeff+/, '')
    .replaceAll('\x1a', '')
    .replace(/\r\n?/g, '\n');
  const lineCounter = new yaml.LineCounter();
  const parsed = yaml.parseDocument(text, { lineCounter, merge: true, prettyErrors: false, logLevel: 'error' });
  const lineOf = (node: unknown): number => lineCounter.linePos((node as Node | null)?.range?.[0] ?? 0).line;
  const keyIn = (map: YAMLMap, name: string) => map.items.find(({ key }) => String(key) === name)?.key;

  const slips = SLIPS.flatMap(([pattern, message]) => {
    const offset = text.search(pattern);
    return offset < 0 ? [] : [{ offset, message }];
  });
  if (parsed.errors.length > 0 && slips.length > 0) {
    for (const { offset, message } of slips) complain(lineCounter.linePos(offset).line, message);
    return [];
  }
  for (const { code, message, pos } of parsed.errors.slice(0, 20)) {
    const remedy = code === 'BAD_DQ_ESCAPE' ? ' Write a class name in single quotes, or in none.' : '';
    complain(lineCounter.linePos(pos[0]).line, `${printable(message, 200)}.${remedy}`);
  }
  if (parsed.errors.length > 0) return [];

  const { contents } = parsed;
  const list = yaml.isMap(contents) ? contents.get('events', true) : contents;
  if (!yaml.isSeq(list)) {
    const found = contents === null ? 'The file is empty' : 'This is not a list of entries';
    complain(lineOf(list ?? contents), `${found}. Write a list, alone or under "events"; [] is no rules.`);
    return [];
  }
  return list.items.flatMap((item) => {
    let fields: unknown;
    try {
      fields = yaml.isNode(item) ? item.toJS(parsed) : undefined;
    } catch (error) {
      complain(lineOf(item), `${printable(messageOf(error), 200)}.`);
      return [];
    }
    if (!isRecord(fields)) {
      complain(lineOf(item), `Expected an entry with ${KEYS.join(', ')}, not ${quoted(fields)}.`);
      return [];
    }
    const lineOfKey = (key: string): number => lineOf((yaml.isMap(item) && keyIn(item, key)) || item);
    const entry = entryOf(fields, (key, message) => complain(lineOfKey(key), message));
    return entry ? [{ ...entry, place: `${file}, line ${lineOfKey('score')}` }] : [];
  });
}
