import type { ActingPolicy } from '../tools/settings.ts';
import type { ToolTraits } from '../tools/tool.ts';
import type { Hold } from './approval.ts';

type Matching = Pick<ActingPolicy['approvals'], 'destructive' | 'match'>;

/** `issueRefund`, `issue_refund` and `HTTPDeleteV2` as lower-case words. */
function wordsOf(name: string): string[] {
  const words = name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}+|\p{N}+/gu) ?? [];
  return words.map((word) => word.toLowerCase());
}

function matches(name: string, entry: string, match: Matching['match']): boolean {
  if (match !== 'word') return match === 'exact' ? name === entry : name.includes(entry);
  const words = wordsOf(name);
  const has = (word: string): boolean => words.includes(word) || words.includes(`${word}s`);
  const wanted = wordsOf(entry);
  return wanted.every(has) || has(wanted.join(''));
}

/** A declaration outranks the name. */
export function destructiveHold(
  name: string,
  { destructive, readOnly }: Pick<ToolTraits, 'destructive' | 'readOnly'>,
  policy: Matching,
): Hold | undefined {
  if (destructive) return { kind: 'destructive', reason: 'The tool is declared destructive.', sources: [] };
  if (destructive === false || readOnly) return undefined;
  const entry = policy.destructive.find((each) => matches(name, each, policy.match));
  return entry === undefined ? undefined : { kind: 'destructive', reason: `Its name matches "${entry}".`, sources: [] };
}
