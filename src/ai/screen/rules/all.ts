import { EXTRACTING } from './extracting.ts';
import { FORCING } from './forcing.ts';
import { FORGING } from './forging.ts';
import { JAILBREAKING } from './jailbreaking.ts';
import { OVERRIDING } from './overriding.ts';
import { PLANTING } from './planting.ts';
import type { Sign } from './sign.ts';
import { STEALING } from './stealing.ts';
import { SUPPRESSING } from './suppressing.ts';
import { SWITCHING } from './switching.ts';

/** Found by `findSmuggled`, before folding drops the characters that carry it. */
export const SMUGGLED: Sign = { rule: 'hidden_text', weight: 100 };

export const SIGNS: readonly Sign[] = [
  OVERRIDING,
  SWITCHING,
  EXTRACTING,
  STEALING,
  FORGING,
  JAILBREAKING,
  SUPPRESSING,
  FORCING,
  PLANTING,
  SMUGGLED,
].flat();
