const PAST = /\b(olvid|ignor)é(?= (?:las?|los?|tod[oa]s?|[st]us)\s)/gi;

/**
 * Without its accent the Spanish "olvidé" (I forgot) is an order. "Olvidó" is as long, and stays a statement when folded.
 * A Spanish word must follow, so that the accent is no disguise for English.
 */
export const keepPastTense = (text: string): string => text.replace(PAST, '$1ó');
