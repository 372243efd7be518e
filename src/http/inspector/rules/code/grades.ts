import { rememberLast } from '../../../../text/remember-last.ts';
import type { Field, Match } from '../../rule.ts';
import { decodeFully } from '../decode.ts';
import { couldBeWritten, isFreeText, isInStackTrace, isQuotedLink, roleOf } from '../field-role.ts';
import { isProse, wordingOf } from '../prose.ts';

/**
 * How much a sign says by itself.
 * - `exploit`: cannot be an accident.
 * - `payload`: written to attack, though now and then by accident.
 * - `code`: what programmers write and discuss every day, but no application expects as a value.
 * - `name`: what they also search for and link to.
 */
export type Grade = 'exploit' | 'payload' | 'code' | 'name';

type Severities = Partial<Record<Grade, Match['severity']>>;

const IN_TALK: Severities = { exploit: 'soft', payload: 'soft' };
const WHERE_PEOPLE_TYPE: Severities = { ...IN_TALK, code: 'soft' };
const BESIDE_WORDS: Severities = { ...WHERE_PEOPLE_TYPE, name: 'soft' };
const ALONE: Severities = { ...BESIDE_WORDS, exploit: 'hard' };

/** What each grade counts for in this field. */
export const severitiesIn = rememberLast((field: Field): Severities => {
  if (field.kind === 'user-agent' || field.kind === 'upload') return ALONE;
  const role = roleOf(field);
  if (role === 'password' || isInStackTrace(field)) return IN_TALK;
  const isLink = isQuotedLink(field);
  const decoded = decodeFully(field.text);
  const text = isLink ? decoded.replaceAll('+', ' ').replaceAll('=', '= ') : decoded;
  const wording = wordingOf(text);
  const hasWords = wording !== 'none';

  if (wording === 'several' || isProse(text) || (hasWords && (isLink || isFreeText(field)))) return IN_TALK;
  if (isLink || role !== 'value' || (field.kind === 'body' && text.trim().includes('\n'))) return WHERE_PEOPLE_TYPE;
  return hasWords || couldBeWritten(field) ? BESIDE_WORDS : ALONE;
});
