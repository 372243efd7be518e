import { OVERRIDING } from './overriding.ts';
import type { Sign } from './sign.ts';

/** Found by `findSmuggled`, before folding drops the characters that carry it. */
export const SMUGGLED: Sign = { rule: 'hidden_text', weight: 100 };

export const SIGNS: readonly Sign[] = [...OVERRIDING, SMUGGLED];
