import { InputError } from '../../core/errors.ts';
import { parseSubject } from '../../core/subject.ts';
import { cursorOf, type Page } from './cursor.ts';
import { byCodePoint, type Directory, type SubjectSummary } from './directory.ts';

export interface SubjectSearch extends Page<SubjectSummary> {
  /** The query as a subject in its stored form, whether or not anything is known of it. Null if it is none. */
  readonly subject: string | null;
}

/** A subject, and 0 if it matches the whole query or 1 if only its start does. */
export type Match = readonly [rank: number, subject: string];

const MOST_TYPES = 50;
const LAST_CHARACTER = '\u{10ffff}';
/** `[2001:db8::1]:443` or `203.0.113.9:443`, as logs have them. */
const WITH_PORT = /^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/;

function subjectIn(text: string): string | undefined {
  try {
    return parseSubject(text);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function storedForm(query: string): string | undefined {
  const id = query.replace(/^ip:/i, '');
  return subjectIn(`ip:${id.replace(WITH_PORT, '$1$2')}`) ?? subjectIn(query);
}

/** No prefix lies within another, so their matches follow each other in order. */
function disjoint(prefixes: readonly string[]): string[] {
  const sorted = [...new Set(prefixes)].sort(byCodePoint);
  return sorted.filter((prefix) => !sorted.some((other) => other !== prefix && prefix.startsWith(other)));
}

async function matchesOf(directory: Directory, query: string, after: Match | undefined, limit: number) {
  const types = query === '' ? [] : await directory.types(MOST_TYPES);
  const spellings = [query, ...types.map((type) => `${type}:${type === 'ip' ? query.toLowerCase() : query}`)];
  const whole = query === '' ? [] : [...spellings, storedForm(query) ?? query];
  const exact = await directory.names({ in: whole }, whole.length + 1);
  const [rank = 0, last = ''] = after ?? [];
  const matches = exact.filter((name) => rank === 0 && byCodePoint(name, last) > 0).map((name): Match => [0, name]);
  for (const prefix of disjoint(spellings)) {
    if (matches.length >= limit) break;
    const start = rank > 0 && byCodePoint(last, prefix) >= 0 ? { gt: last } : { gte: prefix };
    const names = await directory.names({ ...start, lt: prefix + LAST_CHARACTER }, limit + exact.length);
    for (const name of names) if (!exact.includes(name)) matches.push([1, name]);
  }
  return matches.slice(0, limit);
}

/** Subjects whose name or id is the query, then those whose name or id starts with it. An empty query lists all. */
export async function searchSubjects(
  directory: Directory,
  query: string,
  after: Match | undefined,
  limit: number,
): Promise<SubjectSearch> {
  const matches = await matchesOf(directory, query, after, limit + 1);
  const items: SubjectSummary[] = [];
  for (const [, subject] of matches.slice(0, limit)) items.push(await directory.summaryOf(subject));
  const last = matches.length > limit ? matches[limit - 1] : undefined;
  return { items, next: last ? cursorOf(...last) : null, subject: storedForm(query) ?? null };
}
