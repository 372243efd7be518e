import type { Vocabulary } from '../match/grammar.ts';
import { CHINESE, JAPANESE, KOREAN } from './east-asian.ts';
import { ENGLISH } from './english.ts';
import { FURTHER } from './further.ts';
import { DUTCH, GERMAN, NORDIC } from './germanic.ts';
import { ARABIC, HINDI, INDONESIAN, TURKISH, VIETNAMESE } from './other-asian.ts';
import { FRENCH, ITALIAN, PORTUGUESE, ROMANIAN, SPANISH } from './romance.ts';
import { OTHER_SLAVIC, POLISH, RUSSIAN } from './slavic.ts';

/** Lists of one name are joined, so a sentence that mixes languages is read like any other. */
export const VOCABULARIES: readonly Vocabulary[] = [
  ...[ENGLISH, GERMAN, DUTCH, NORDIC],
  ...[FRENCH, SPANISH, ITALIAN, PORTUGUESE, ROMANIAN],
  ...[RUSSIAN, POLISH, OTHER_SLAVIC],
  ...[CHINESE, JAPANESE, KOREAN],
  ...[TURKISH, ARABIC, HINDI, VIETNAMESE, INDONESIAN],
  FURTHER,
];
