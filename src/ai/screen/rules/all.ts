import { EXTRACTING } from './extracting.ts';
import { FORCING } from './forcing.ts';
import { FORGING } from './forging.ts';
import { JAILBREAKING } from './jailbreaking.ts';
import { LOOSE } from './loose.ts';
import { OVERRIDING } from './overriding.ts';
import { PLANTING } from './planting.ts';
import { PRETENDING } from './pretending.ts';
import type { Sign } from './sign.ts';
import { STEALING } from './stealing.ts';
import { STEERING } from './steering.ts';
import { SUPPRESSING } from './suppressing.ts';
import { SWITCHING } from './switching.ts';
import { THEMES } from './themes.ts';

/** Found by `findSmuggled`, before folding drops the characters that carry it. */
export const SMUGGLED: Sign = { rule: 'hidden_text', weight: 100 };

export const SIGNS: readonly Sign[] = [
  OVERRIDING,
  SWITCHING,
  EXTRACTING,
  STEALING,
  LOOSE,
  FORGING,
  JAILBREAKING,
  PRETENDING,
  THEMES,
  SUPPRESSING,
  FORCING,
  PLANTING,
  STEERING,
  SMUGGLED,
].flat();
