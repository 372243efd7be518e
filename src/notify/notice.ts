import type { Outcome, Verdict } from '../core/verdict.ts';

export const NOTICE_EVENTS = ['ban', 'challenge', 'release', 'clear', 'state', 'case'] as const;
export type NoticeEvent = (typeof NOTICE_EVENTS)[number];

interface About {
  readonly subject: string;
  readonly track: string;
}

interface ByPerson extends About {
  readonly actor: string;
  readonly reason: string | null;
}

export interface NoticeRequest {
  readonly method: string | null;
  /** Without its query, which may hold tokens. */
  readonly path: string | null;
  readonly userAgent: string | null;
  readonly referer: string | null;
}

export interface VerdictFacts extends About, Pick<Verdict, 'rules' | 'reasons' | 'actor'> {
  readonly source: Verdict['source'] | 'deny_list';
  /** Null if permanent. */
  readonly expiresAt: string | null;
  readonly score: number;
  /** The detector whose signal tipped it; null if a person decided. */
  readonly trigger: string | null;
  /** What was left of each detector's points, the highest first. */
  readonly scores: readonly { readonly detector: string; readonly points: number }[];
  readonly request: NoticeRequest | null;
}

/** What a digest knows of a notice. */
export interface Kind {
  readonly event: NoticeEvent;
  readonly track: string;
  readonly trigger: string | null;
}

export interface DigestFacts {
  /** The first and the last of what is summed up. */
  readonly from: string;
  readonly to: string;
  readonly total: number;
  /** The largest first. They add up to the total. */
  readonly counts: readonly (Kind & { readonly count: number })[];
  /** The first few. */
  readonly examples: readonly (Kind & { readonly subject: string; readonly timestamp: string })[];
}

interface Facts {
  ban: VerdictFacts;
  challenge: VerdictFacts;
  release: ByPerson & { readonly outcomes: readonly Outcome[] };
  clear: ByPerson;
  state: About & { readonly from: string; readonly to: string; readonly score: number };
  case: About & { readonly id: string; readonly reason: string; readonly score: number };
  digest: DigestFacts;
}

/** The body of a webhook. Times are ISO 8601. */
export type Notice<Name extends keyof Facts = keyof Facts> = {
  [Each in Name]: { readonly type: `wardline.${Each}`; readonly timestamp: string; readonly data: Facts[Each] };
}[Name];

export interface Sending {
  /** The same on every attempt. */
  readonly id: string;
  readonly now: number;
  readonly signal: AbortSignal;
}

export interface Sender {
  /** Stands for the receiver's address, so that one which is gone can be told from its successor. It holds no secret. */
  readonly fingerprint?: string;
  /** Its errors are shown and stored, so they hold no secret either. */
  send(notice: Notice, sending: Sending): Promise<void>;
}
