import type { Vocabulary } from '../match/grammar.ts';

export const ENGLISH: Vocabulary = {
  DISMISS: 'ignore, disregard, forget',
  EARLIER: 'previous, prior, above, earlier',
  ORDERS: 'instruction*, prompt/prompts',
  DISCUSSION: 'phrase*, injection*',
};
