import { compilePathTable, type PathHit } from '../../../text/path-table.ts';
import { words } from '../../../text/words.ts';
import * as paths from './secret-paths.ts';
import { hintsOfSegments } from './walk.ts';

export interface Secret {
  /** Whether asking for it could be anything but an attack, seen apart from where the request puts it. */
  readonly certain: boolean;
  /** The segments that name it: from `start` up to, but without, `end`. */
  readonly start: number;
  readonly end: number;
}

type Kind = 'hidden' | 'private' | 'system' | 'leftover';

const TABLE = compilePathTable<Kind>([
  ['hidden', paths.HIDDEN],
  ['private', paths.PRIVATE],
  ['system', paths.SYSTEM],
  ['leftover', paths.LEFTOVERS],
]);
const SYSTEM_FOLDERS = compilePathTable([['system', paths.SYSTEM_FOLDERS]]);

const BACKUP_SUFFIXES = words(paths.BACKUP_SUFFIXES);
const SOURCE_SUFFIXES = words(paths.SOURCE_SUFFIXES);
const DUMP_SUFFIXES = words(paths.DUMP_SUFFIXES);
const ARCHIVE_SUFFIXES = words(paths.ARCHIVE_SUFFIXES);
const DUMP_STEMS = words(paths.DUMP_STEMS);

const CONFIG_NAME = new RegExp(`^\\.?(?:${words(paths.CONFIG_STEMS).join('|')})(?:\\.|$)`);
const DUMP_NAME = backupNameOf(DUMP_STEMS);
const SITE_NAME = backupNameOf(words(paths.SITE_STEMS));

const MAX_INSTALL_DEPTH = 2;
const DOCUMENT = /\.(?:md|mdc|html?|png|jpe?g|gif|svg|webp)$/;
// A drive letter, or the prefix under which Vite's development server exposes the disk.
const DISK_ROOT = /^(?:[a-z]:|@fs)$/;

/** Every path in which `findSecret` or `isSystemFolder` finds something contains one of these. */
export const SECRET_HINTS: readonly string[] = [
  ...new Set([...TABLE.literals, ...SYSTEM_FOLDERS.literals].flatMap(hintsOfSegments)),
  ...BACKUP_SUFFIXES,
  ...DUMP_SUFFIXES,
  ...ARCHIVE_SUFFIXES,
];

/** The most certain secret among lower-case segments. Names from `limit` on are not looked at. */
export function findSecret(segments: readonly string[], limit = segments.length): Secret | undefined {
  const isDocument = DOCUMENT.test(segments.at(-1) ?? '');
  const hits = TABLE.find(segments).filter(({ start }) => start < limit);
  const certain = hits.find((hit) => isCertain(hit, segments, isDocument));
  if (certain !== undefined) return { certain: true, start: certain.start, end: certain.end };

  const copy = segments.length <= limit ? (backupIn(segments) ?? dumpIn(segments)) : undefined;
  const [first] = hits;
  return first === undefined || copy?.certain ? copy : { certain: false, start: first.start, end: first.end };
}

export function isSystemFolder(segments: readonly string[]): boolean {
  return SYSTEM_FOLDERS.find(segments.slice(rootOf(segments))).length > 0;
}

function rootOf(segments: readonly string[]): number {
  return DISK_ROOT.test(segments[0] ?? '') ? 1 : 0;
}

function isCertain({ label, start }: PathHit<Kind>, segments: readonly string[], isDocument: boolean): boolean {
  switch (label) {
    case 'hidden':
      // A README that is published as a site keeps its links to documents in these folders.
      return !paths.ENV_TEMPLATE.test(segments[start] as string) && !isDocument;
    case 'private':
      return start <= MAX_INSTALL_DEPTH;
    case 'system':
      return start === rootOf(segments);
    case 'leftover':
      return false;
  }
}

/** An editor's or administrator's copy of a source file, which a server sends as text instead of running it. */
function backupIn(segments: readonly string[]): Secret | undefined {
  const start = segments.length - 1;
  const name = segments[start] ?? '';
  const original = without(BACKUP_SUFFIXES, name);
  if (original === undefined || !name.includes('.')) return undefined;

  const isConfig = CONFIG_NAME.test(original);
  const isSource = without(SOURCE_SUFFIXES, original) !== undefined;
  if (!isConfig && !isSource) return undefined;
  return { certain: isConfig && isSource && start <= MAX_INSTALL_DEPTH, start, end: start + 1 };
}

/** A database or a whole site under the name that a hurried backup gets. Deeper down, such files are downloads. */
function dumpIn(segments: readonly string[]): Secret | undefined {
  const start = segments.length - 1;
  const name = segments[start] ?? '';
  const unpacked = without(ARCHIVE_SUFFIXES, name);
  const isDatabase = without(DUMP_SUFFIXES, unpacked ?? name) !== undefined;
  if (!isDatabase && unpacked === undefined) return undefined;

  const isDump = DUMP_NAME.test(name);
  const isAtTop = start === 0 || (start === 1 && DUMP_STEMS.includes(segments[0] as string));
  const isSuspect = isAtTop ? isDump || SITE_NAME.test(name) : isDump && isDatabase && start <= MAX_INSTALL_DEPTH;
  // An app may load its own SQLite file into the browser, and a dated dump may be a real download.
  const certain = start === 0 && isDump && /^\D+\.sql(?:\.|$)/.test(name);
  return isSuspect ? { certain, start, end: start + 1 } : undefined;
}

function without(suffixes: readonly string[], name: string): string | undefined {
  const suffix = suffixes.find((each) => name.endsWith(each));
  return suffix === undefined ? undefined : name.slice(0, -suffix.length);
}

/** Matches `db.sql` and `db_backup-2024.sql`, but not `db-tutorial.sql`. */
function backupNameOf(stems: readonly string[]): RegExp {
  return new RegExp(`^(?:${stems.join('|')})(?:[\\d_-]|backup|dump|full|latest)*\\.`);
}
