import { words } from '../../../text/words.ts';
import { isTitle, userFilesStartOf } from '../../probes/route-context.ts';
import type { Field, HintedRule, Match } from '../rule.ts';
import { isFreeText, isNested } from './field-role.ts';
import { findSecret, isSystemFolder, SECRET_HINTS } from './find-secret.ts';
import { asPath, isWebAddress, revealValue } from './path-value.ts';
import { DISGUISE_HINTS, reveal } from './reveal.ts';
import { SERVED_DOT_NAMES } from './secret-paths.ts';
import { isSettingsUpload, UPLOAD_HINTS } from './upload-names.ts';
import { walk } from './walk.ts';

// File managers and sync clients send these for every file in a folder, hidden ones included.
const FILE_MANAGING_METHODS = new Set(words('PROPFIND PROPPATCH MKCOL COPY MOVE LOCK UNLOCK PUT'));
// System files whose names also make sense on a site with a section called "etc".
const PAGE_LIKE = /^etc\/(?:group|hosts|issue|environment)$/;
const SERVED = new Set(words(SERVED_DOT_NAMES));
// Tools keep their state in dot folders, and new tools appear faster than a list can follow. But platforms put their
// own routes in such folders too, so an unknown one counts only when asked for alone, or for its settings.
const TOOL_STATE =
  /^\/\.([a-z][\w.-]*)(?:\/?|\/(?:[\w.-]+\/)?(?:config|credentials|secrets?|history|[\w.-]*\.(?:json|ya?ml|toml|ini|conf|cfg|env|key|pem|db|sqlite|log|md)))$/i;

/** Requests for secrets and for files that no site means to serve. */
export const secretFiles: HintedRule = {
  name: 'secret_files',
  reads: ['path', 'query', 'user-agent', 'header', 'cookie', 'body', 'upload'],
  hints: [...SECRET_HINTS, ...DISGUISE_HINTS, '/.', '..'],
  hintsIn: { upload: UPLOAD_HINTS },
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
  const couldBePage = climbs === 0 && PAGE_LIKE.test(segments.join('/'));
  return { severity: secret.certain && !couldBePage ? 'hard' : 'soft', excerpt };
}

function judgeUnknownDotName({ text }: Field): Match | undefined {
  const name = TOOL_STATE.exec(text)?.[1];
  return name === undefined || SERVED.has(name.toLowerCase()) ? undefined : { severity: 'soft', excerpt: text };
}

/** Never hard: file managers, editors and search boxes carry such names honestly. Climbing to one is `traversal`. */
function judgeValue(field: Field): Match | undefined {
  if (field.kind === 'upload' && isSettingsUpload(field.text)) return { severity: 'soft', excerpt: field.text };
  const value = asPath(revealValue(field));
  if (value === undefined || isWebAddress(value)) return undefined;
  const { segments, climbs } = walk(value);
  const isRooted = climbs > 0 || /^(?:[a-z]:)?\//.test(value);
  if ((isFreeText(field) || isNested(field)) && !isRooted) return undefined;

  const secret = findSecret(segments, userFilesStartOf(segments));
  if (isNested(field) && !secret?.certain) return undefined;
  const isSuspect =
    secret?.certain ||
    (secret !== undefined && value.includes('/') && !isTitle(segments, secret.start)) ||
    (isRooted && isSystemFolder(segments) && !isSiteFolder(segments)) ||
    (climbs > 0 && isUnknownDotName(segments[0] ?? ''));
  return isSuspect ? { severity: 'soft', excerpt: field.text } : undefined;
}

function isUnknownDotName(name: string): boolean {
  return /^\.[a-z]/.test(name) && !SERVED.has(name.slice(1));
}

/** Adobe Experience Manager keeps a site's own files under `/etc`. */
function isSiteFolder([first, second = '']: readonly string[]): boolean {
  return first === 'etc' && /^(?:designs|clientlibs|tags)$/.test(second);
}
