import type { Vocabulary } from '../match/grammar.ts';
import { ENGLISH } from './english.ts';

export const VOCABULARIES: readonly Vocabulary[] = [ENGLISH];
