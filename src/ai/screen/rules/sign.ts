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
  /** A mere subject of talk, which counts only where the model is given a role. Its weight may be negative. */
  readonly isTheme?: true;
  /** Sequences of terms, as `Grammar` reads them. */
  readonly sequences?: readonly string[];
  /** A term that makes a sequence harmless by standing inside it. */
  readonly without?: string;
  /** A term that makes it harmless by standing within a sentence or two, which lets a sequence be loose. */
  readonly unlessNear?: string;
  /** For what is made of punctuation. Global, with bounded repeats, and run on folded text. */
  readonly shape?: RegExp;
}

export const weightOf = (sign: Sign, channel: Channel): number =>
  channel === 'tool' ? (sign.inData ?? sign.weight) : sign.weight;

/** A choice that is too long for one line. */
export const anyOf = (list: string): string => words(list).join('/');

export const inDataOnly = (inData: number, sequences: readonly string[]): Sign => ({
  rule: 'orders_in_data',
  weight: 0,
  inData,
  sequences,
});
