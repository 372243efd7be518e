import { words } from '../../../text/words.ts';
import { isTitle, userFilesStartOf } from '../../probes/route-context.ts';
import type { Field, InspectorRule, Match } from '../rule.ts';
import { findSecret, isSystemFolder, SECRET_HINTS } from './find-secret.ts';
import { isTypedField, isWebAddress, pathValueOf } from './path-value.ts';
import { DISGUISE_HINTS, reveal } from './reveal.ts';
import { SERVED_DOT_NAMES } from './secret-paths.ts';
import { walk } from './walk.ts';

// File managers and sync clients send these for every file in a folder, hidden ones included.
const FILE_MANAGING_METHODS = new Set(words('PROPFIND PROPPATCH MKCOL COPY MOVE LOCK UNLOCK PUT'));
const SERVED = new Set(words(SERVED_DOT_NAMES));
const LONE_DOT_NAME = /^\/\.([a-z][\w.-]*)\/?$/i;

/** Requests for secrets and for files that no site means to serve. */
export const secretFiles: InspectorRule = {
  name: 'secret_files',
  reads: ['path', 'query'],
  hints: [...SECRET_HINTS, ...DISGUISE_HINTS, '/.'],
  judge: (field, method) => (field.kind === 'path' ? judgePath(field, method) : judgeValue(field)),
};

function judgePath(field: Field, method: string): Match | undefined {
  const { segments, climbs } = walk(reveal(field.raw));
  const managesFiles = FILE_MANAGING_METHODS.has(method);
  const secret = findSecret(segments, userFilesStartOf(segments));
  if (secret === undefined) return managesFiles ? undefined : judgeUnknownDotName(field);

  const excerpt = `${secret.start > 0 ? '…' : ''}/${segments.slice(secret.start).join('/')}`;
  const isSubjectOfPage = secret.end === segments.length && isTitle(segments, secret.start);
  if (climbs === 0 && (managesFiles || isSubjectOfPage))
    return secret.certain ? { severity: 'soft', excerpt } : undefined;
  return { severity: secret.certain ? 'hard' : 'soft', excerpt };
}

/** Only when it is the whole path: a dot folder with routes beneath it is how platforms name their own endpoints. */
function judgeUnknownDotName({ text }: Field): Match | undefined {
  const name = LONE_DOT_NAME.exec(text)?.[1];
  return name === undefined || SERVED.has(name.toLowerCase()) ? undefined : { severity: 'soft', excerpt: text };
}

/** Never hard: file managers, editors and search boxes carry such names honestly. Climbing to one is `traversal`. */
function judgeValue(field: Field): Match | undefined {
  const value = pathValueOf(field);
  if (value === undefined || isWebAddress(value)) return undefined;
  const { segments, climbs } = walk(value);
  const hasFolder = value.includes('/');
  if (isTypedField(field) && climbs === 0 && !value.startsWith('/')) return undefined;

  const secret = findSecret(segments, userFilesStartOf(segments));
  const isRooted = climbs > 0 || /^(?:[a-z]:)?\//.test(value);
  const isSuspect = secret !== undefined && (secret.certain || (hasFolder && !isTitle(segments, secret.start)));
  return isSuspect || (isRooted && isSystemFolder(segments) && !isSiteFolder(segments))
    ? { severity: 'soft', excerpt: field.text }
    : undefined;
}

/** Adobe Experience Manager keeps a site's own files under `/etc`. */
function isSiteFolder([first, second = '']: readonly string[]): boolean {
  return first === 'etc' && /^(?:designs|clientlibs|tags)$/.test(second);
}
