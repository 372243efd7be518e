import { compilePathTable } from '../../../../text/path-table.ts';
import { words } from '../../../../text/words.ts';
import type { Field, InspectorRule, Match } from '../../rule.ts';
import { isFreeText, isNested, keyOf, tempered } from '../field-role.ts';
import { findSecret, SECRET_HINTS } from '../find-secret.ts';
import { isWebAddress, revealValue } from '../path-value.ts';
import { isProse } from '../prose.ts';
import { DISGUISE_HINTS } from '../reveal.ts';
import { hintsOfSegments, walk } from '../walk.ts';
import { internalHostOf } from './internal-host.ts';
import { SYSTEM_FILES, WRAPPERS } from './system-files.ts';
import { excerptOf, urlsIn } from './urls.ts';

const SYSTEM = compilePathTable([['system', SYSTEM_FILES]]);
const WRAPPER = new RegExp(
  `(?<![\\w.+-])(?:${words(WRAPPERS).join('|').replaceAll('.', '\\.')})://[^\\s"'<>]{0,200}|^data:(?:text/plain|\\w+/x-(?:httpd-)?php)\\S{0,200}|^(?:jar|netdoc):(?:file:|https?:|/)\\S{0,200}`,
);
const RUNS_OR_READS = /^(?:php:\/\/(?:input|filter\/)|expect:\/\/\w|data:\/\/text\/plain[;,])/;
const EXTERNAL_ENTITY = /<!entity\s{1,8}(?:%\s{1,8})?[\w.-]{1,64}\s{1,8}system\s{1,8}["'][^"']{0,200}/;
// A page that was saved to disk reports its own address to analytics.
const FILE_URL =
  /^(?:(?:url:)?file:(?:\/|[a-z]:\/)|classpath\*?:)(?!.*\.(?:html?|mht|pdf|png|jpe?g|gif|svg|js|css|docx?)(?:$|[?#:]))/;
const ROOT = /^(?:file:(?:\/\/localhost)?\/|(?:\/\/\?\/)?[a-z]:|~\w*\/|\/)/;
const PATH_PIECE = /[^\s"'<>`=,;|&(){}@]+/g;

// Ways to reach a file that its plain name would not: a Windows device, share or stream, padding that pushes the
// application's suffix past the longest path, and wildcards for the dots of a climb.
const PATH_TRICK = /^\/\/[.?]\/|^\/\/[\w.-]+\/[a-z]\$\/|::\$(?:data|index_allocation)|(?:\/\.){8}|(?:\.[?*]\/){2}/;
const SHARED_SCRIPT = /^\\\\[\w-]+\.[\w.-]+\\.*\.(?:php|inc|jsp|aspx?)$/i;

// Variables that PHP applications build the path of an `include` from.
const INCLUDE_FIELD =
  /^(?:inc|include|require|template|module)$|(?:inc|include|root|absolute|base|lib|config|conf)_?(?:path|dir)$|^document_root$/;
const SCRIPT_SOURCE = /\.(?:txt|php\d?|phtml|inc|jsp|aspx?|sh|pl)$/;

/** Values that make an application open what it should not: a system file, a stream or someone else's script. */
export const fileInclusion: InspectorRule = {
  name: 'file_inclusion',
  reads: ['query', 'user-agent', 'header', 'cookie', 'body'],
  hints: [
    ...new Set([
      ':/',
      'data:',
      'jar:',
      'netdoc:',
      ':\\',
      '<!entity',
      '..',
      ...words(String.raw`file: classpath \\ //. //? $/ $\ ::$ /./ \.\ .?/ .*/ .?\ .*\ `),
      ...SYSTEM.literals.flatMap(hintsOfSegments),
      ...SECRET_HINTS,
      ...DISGUISE_HINTS,
    ]),
  ],
  judge(field) {
    const value = revealValue(field);
    const match =
      judgeWrapper(field, value) ??
      judgeRemoteScript(field, value) ??
      judgeNamedFile(field, value) ??
      judgeTrick(field, value);
    return match === undefined || isProse(value) ? undefined : tempered(match, field);
  },
};

function judgeWrapper(field: Field, value: string): Match | undefined {
  const excerpt = (WRAPPER.exec(value) ?? EXTERNAL_ENTITY.exec(value))?.[0];
  const isTyped = isFreeText(field);
  if (excerpt === undefined) {
    const isOpened = FILE_URL.test(value) && !isTyped && !isNested(field);
    return isOpened ? { severity: 'soft', excerpt: value } : undefined;
  }
  // `php://input` is what a PHP programmer searches for, and `php://stderr` where their log goes.
  if (isTyped ? !excerpt.includes('resource=') : /^php:\/\/std(?:out|err)/.test(excerpt)) return undefined;
  const isCertain = RUNS_OR_READS.test(value) && !/\s/.test(value);
  return { severity: isCertain ? 'hard' : 'soft', excerpt };
}

/** Never hard: the same shapes are links to text files and to servers that have no name. */
function judgeRemoteScript(field: Field, value: string): Match | undefined {
  if (!/^(?:https?|ftps?):\/\//.test(value) || isFreeText(field) || field.kind === 'header') return undefined;
  const [url] = urlsIn(value);
  const host = url?.hosts[0];
  if (url === undefined || host === undefined) return undefined;

  const [path = ''] = url.rest.split(/[?#\0]/, 1);
  const isScript = SCRIPT_SOURCE.test(path);
  // A last question mark or null byte cuts off the suffix that the application adds.
  const cutsSuffix =
    /[?\0]$/.test(value) &&
    (/\.(?:txt|inc|gif|jpe?g|png|dat)$/.test(path) || /\?\?$|\0$|^\w+:\/\/[^/?]+\?$/.test(value));
  const isNameless = /^[\d.]+$|^\[/.test(host) && internalHostOf(host) === undefined;
  const isIncluded = INCLUDE_FIELD.test(keyOf(field)) && !isNested(field);
  const isSuspect = cutsSuffix || isIncluded || (isNameless && isScript && !/ref/.test(keyOf(field)));
  return isSuspect ? { severity: 'soft', excerpt: excerptOf(url, host) } : undefined;
}

function judgeTrick(field: Field, value: string): Match | undefined {
  const isTrick = !isFreeText(field) && !/\s/.test(value) && (PATH_TRICK.test(value) || SHARED_SCRIPT.test(field.text));
  return isTrick ? { severity: 'soft', excerpt: field.text } : undefined;
}

function judgeNamedFile(field: Field, value: string): Match | undefined {
  if (isFreeText(field) || value.includes('\n')) return undefined;
  for (const [piece] of value.matchAll(PATH_PIECE)) {
    if (!piece.includes('/') || isWebAddress(piece)) continue;
    const { segments, climbs } = walk(piece.replace(ROOT, '/'));
    const isRooted = climbs > 0 || ROOT.test(piece);
    const isSecret = isRooted && findSecret(segments)?.certain;
    if (isSecret || (!isNested(field) && SYSTEM.find(segments).some(({ start }) => start === 0))) {
      return { severity: 'soft', excerpt: piece };
    }
  }
  return undefined;
}
