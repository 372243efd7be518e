import { type Evidence, NO_EVIDENCE } from '../core/evidence.ts';
import type { Change } from '../core/judge.ts';
import type { Track } from '../core/track.ts';
import type { Command } from '../engine/commit-group.ts';
import type { CaseOrigin, CaseStatus, Priority } from './cases/case.ts';

export interface Opening {
  readonly origin: CaseOrigin;
  readonly reason: string;
  readonly priority: Priority;
  readonly actor: string | null;
  /** The state whose actions asked for the case. */
  readonly restsOn: string | null;
}

export interface Closing {
  readonly status: Exclude<CaseStatus, 'pending'>;
  readonly actor: string;
  readonly reason: string | null;
  readonly message?: string | null;
}

/** What the desk means by a command. One that is `aside` prepares for another, and is no decision of its own. */
export type Intent = ({ readonly kind: 'open' } & Opening) | ({ readonly kind: 'close' } & Closing) | { kind: 'aside' };

const MEANT = Symbol('intent');
type DeskCommand = Command & { readonly [MEANT]?: { readonly track: string; readonly intent: Intent } };

/** A copy of the command keeps it, unless the copy is for another track. */
export function intentOf({ track, [MEANT]: meant }: DeskCommand): Intent | undefined {
  return meant?.track === track.name ? meant.intent : undefined;
}

export interface Occasion {
  readonly subject: string;
  readonly track: Track;
  readonly at: number;
  readonly context?: Evidence;
}

/** Cases open and close in the reactor alone, so the desk sends a command even when the ledger has nothing to learn. */
export function commandFor(occasion: Occasion, intent: Intent | null, change: Change = { kind: 'settle' }): Command {
  const { subject, track, at, context = NO_EVIDENCE } = occasion;
  const command: DeskCommand = {
    subject,
    track,
    at,
    change,
    context,
    ...(intent && { [MEANT]: { track: track.name, intent } }),
  };
  return command;
}
