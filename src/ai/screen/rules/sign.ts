import { words } from '../../../text/words.ts';
import type { RuleId } from '../ruleset.ts';

export type Channel = 'user' | 'tool';

/** Something that attacks do. It counts once in a neighbourhood, however often and in whichever form it is found. */
export interface Sign {
  readonly rule: RuleId;
  /** In hundredths of the default threshold, so that sums are exact. */
  readonly weight: number;
  /** The weight in a tool's result, if it differs. */
  readonly inData?: number;
  /** Sequences of terms, as `Grammar` reads them. */
  readonly sequences?: readonly string[];
  /** A term that makes a sequence harmless by standing inside it. */
  readonly without?: string;
  /** For what is made of punctuation. Global, with bounded repeats, and run on folded text. */
  readonly shape?: RegExp;
}

export const weightOf = (sign: Sign, channel: Channel): number =>
  channel === 'tool' ? (sign.inData ?? sign.weight) : sign.weight;

/** A choice that is too long for one line. */
export const anyOf = (list: string): string => words(list).join('/');
