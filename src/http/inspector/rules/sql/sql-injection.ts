import { words } from '../../../../text/words.ts';
import type { Field, InspectorRule, Match } from '../../rule.ts';
import { decodeFully } from '../decode.ts';
import { isFreeText, isQuotedLink, roleOf, tempered } from '../field-role.ts';
import { hasSentence } from '../prose.ts';
import { findBreakOut } from './break-out.ts';
import { findFragment, isErrorProbe, isStatement } from './fragments.ts';
import { isProbe, PROBE_HINTS } from './probes.ts';
import { CATALOGUE_NAMES } from './vocabulary.ts';

// Without one of these, a text is a single token.
const SEPARATOR = /[\0-\x20'"`(\xa0\ufffd]|\/\*/;
const DISGUISE =
  /%(?:25)?(?:u00|u?ff)?[02][\da-f]|&#x?0{0,4}(?:39|34|27|22);|&apos;|&quot;|\+(?:or|and|union|select)\+|\\(?:u00|x)2[27]|[\u02b9\u02bc\uff02\uff07]/i;
// Column lists and formulas, which may be sent half typed.
const EXPRESSION_NAME = /select|column|field|formula|expr|filter/i;

/** SQL that breaks out of the string or number that a value is meant to be. */
export const sqlInjection: InspectorRule = {
  name: 'sql_injection',
  reads: ['path', 'query', 'user-agent', 'header', 'cookie', 'body', 'upload'],
  hints: [
    ...'\'"`()%\0\t\n\v\f\r\xa0\ufffd\u02b9\u02bc\uff02\uff07',
    ...words(
      String.raw`/* &# \u00 \x2 || && :: .e. shutdown analyse when union select having outfile dumpfile waitfor`,
    ),
    ...words('or and where by insert replace update delete drop truncate create alter exec execute').map(spaced),
    ...words('declare set copy load backup bulk grant prepare show if rename merge pragma').map(spaced),
    ...words('or and xor where by as').map((word) => ` ${word}`),
    ...CATALOGUE_NAMES,
    ...PROBE_HINTS,
    ...words('+or+ +and+ &apos &quot'),
    'do $',
  ],
  judge(field) {
    const match = judgeText(field, field.text);
    if (match?.severity === 'hard' || !DISGUISE.test(field.text)) return match;
    return judgeText(field, decodeFully(field.text.replaceAll('+', ' '))) ?? match;
  },
};

function spaced(word: string): string {
  return `${word} `;
}

function judgeText(field: Field, text: string): Match | undefined {
  if (SEPARATOR.test(text)) {
    const value = field.kind === 'path' ? fromOddSegment(text) : text;
    if (isStatement(value)) return { severity: 'soft', excerpt: value };
    const match = findBreakOut(value);
    if (match !== undefined) return tempered(match, field);
  }

  if (isTalk(field, text)) return undefined;
  const excerpt =
    findFragment(text) ?? (!takesExpressions(field) && (isErrorProbe(text) || isProbe(text)) ? text : undefined);
  return excerpt === undefined ? undefined : { severity: 'soft', excerpt };
}

function takesExpressions(field: Field): boolean {
  return field.kind === 'upload' || roleOf(field) !== 'value' || EXPRESSION_NAME.test(field.name);
}

/** People write about `pg_catalog` and look up `extractvalue()`, and manuals have pages of those names. */
function isTalk(field: Field, text: string): boolean {
  if (field.kind === 'user-agent') return false;
  if (hasSentence(text)) return true;
  return (
    (field.kind === 'path' || isFreeText(field) || isQuotedLink(field)) &&
    !/['";=,]|--|\/\*|\( ?\d|select\b./i.test(text)
  );
}

/** A route takes its parameter from one segment. */
function fromOddSegment(path: string): string {
  return path.slice(path.lastIndexOf('/', path.search(SEPARATOR) - 1) + 1);
}
