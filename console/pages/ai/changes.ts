import { words } from '../../lib/format.ts';

const LABELS = new Map([
  ['markdown', 'Links and images'],
  ['html', 'HTML'],
  ['canary', 'Leaked canaries'],
]);

/** A kind of change to an answer: `markdown`, `pii.email`. */
export const changeLabel = (kind: string): string => LABELS.get(kind) ?? words(kind.replace(/^pii\./, 'masked '));
