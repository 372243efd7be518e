import { compilePhrases } from '../../../text/phrase-set.ts';
import { longestOf } from '../../../text/words.ts';
import { isTitle, userFilesStartOf } from '../../probes/route-context.ts';
import type { Field, InspectorRule } from '../rule.ts';
import { isFreeText, tempered } from '../rules/field-role.ts';
import { asPath, isWebAddress, revealValue } from '../rules/path-value.ts';
import { DISGUISE_HINTS, reveal } from '../rules/reveal.ts';
import { walk } from '../rules/walk.ts';
import type { LoadedList } from '../settings.ts';

/** Gives the entry that a field holds. */
type FindEntry = (field: Field) => string | undefined;

// Long enough to be rare, and short enough to keep the table of all hints small.
const LONGEST_HINT = 10;
const WORD_CHARACTER = /[\p{L}\p{N}_]/u;
// A phone's model and the site that a client acts for may be called anything.
const NOT_A_PRODUCT = /\((?:linux|android)[^()]*\)|https?:\/\/[^\s;)]*/g;

export function listRule({ name, entries, reads, match, severity }: LoadedList): InspectorRule {
  const findEntry = match === 'paths' ? pathFinder(entries) : tokenFinder(entries);
  return {
    name,
    reads,
    hints: [...new Set(entries.map(hintOf)), ...(match === 'paths' ? DISGUISE_HINTS : [])],
    judge(field) {
      const entry = findEntry(field);
      return entry === undefined ? undefined : tempered({ severity, excerpt: entry }, field);
    },
  };
}

/** A stretch that stays as it is when slashes are tidied and case is folded. Empty if the entry has none. */
function hintOf(entry: string): string {
  return longestOf(entry.split(/[^!-~]|[/\\]/)).slice(-LONGEST_HINT);
}

/** Whole segments. A name without a leading dot is ordinary further down, as in `/assets/config.json`. */
function pathFinder(entries: readonly string[]): FindEntry {
  const tidied = entries.map((entry) => entry.replace(/[/\\]+/g, '/').replace(/^(?:[a-z]:)?\//, ''));
  const findPhrase = compilePhrases(tidied);

  return (field) => {
    const value = pathIn(field);
    if (value === undefined) return undefined;
    const { segments, climbs } = walk(value);
    const path = `${segments.join('/')}/`;
    // An entry such as `wp-config.` stands for every name that begins so.
    const endsSegment = (end: number): boolean => path[end] === '/' || '/.-_'.includes(path[end - 1] as string);
    const searched = climbs > 0 ? segments : segments.slice(0, userFilesStartOf(segments));
    let start = 0;
    for (const [index, segment] of searched.entries()) {
      const isDotName = segment.startsWith('.') && !(index === segments.length - 1 && isTitle(segments, index));
      const end = index === 0 || climbs > 0 || isDotName ? findPhrase(path, start, endsSegment) : -1;
      if (end !== -1) return path.slice(start, end);
      start += segment.length + 1;
    }
    return undefined;
  };
}

function pathIn(field: Field): string | undefined {
  if (field.kind === 'path') return reveal(field.raw);
  if (field.kind === 'upload') return reveal(field.raw).split('/').at(-1);
  const value = asPath(revealValue(field));
  if (value === undefined || isWebAddress(value)) return undefined;
  // A bare word is no path, and a bare name in a search box is a question about it.
  return value.includes('/') || (value.startsWith('.') && !isFreeText(field)) ? value : undefined;
}

/** Whole tokens: `vega` is not in `Vegas`, nor `.env` in `process.env`. */
function tokenFinder(entries: readonly string[]): FindEntry {
  const findPhrase = compilePhrases(entries);
  const isWord = (character = ''): boolean => WORD_CHARACTER.test(character);

  return ({ kind, text: given }) => {
    const folded = given.toLowerCase().normalize();
    const text = kind === 'user-agent' ? folded.replace(NOT_A_PRODUCT, ' ') : folded;
    const endsToken = (end: number): boolean => !isWord(text[end - 1]) || !isWord(text[end]);
    for (let start = 0, followsWord = false; start < text.length; start++) {
      const character = text[start] as string;
      const isInWord = isWord(character);
      const continuesWord = followsWord && (isInWord || character === '.' || character === '-');
      const end = continuesWord ? -1 : findPhrase(text, start, endsToken);
      if (end !== -1) return text.slice(start, end);
      followsWord = isInWord;
    }
    return undefined;
  };
}
