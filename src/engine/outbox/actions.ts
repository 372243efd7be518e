import type { Evidence } from '../../core/evidence.ts';
import type { Verdict } from '../../core/verdict.ts';

/** What an action is told. Delivery is at least once, so use `id` to ignore a repeat. */
export interface ActionCall<State extends string = string> {
  readonly id: string;
  readonly subject: string;
  readonly track: string;
  /** The state that was entered or left. */
  readonly state: State;
  readonly score: number;
  /** When the state changed, in milliseconds since the epoch. */
  readonly at: number;
  readonly verdict: Verdict | null;
  /** What the caller passed as `context`, redacted and bounded. */
  readonly context: Evidence;
  /** Counted from 1. */
  readonly attempt: number;
}

export type ActionHandler<State extends string = string> = (call: ActionCall<State>) => unknown;

/** `leave` undoes `enter` when the subject recovers or is forgiven. */
export interface Action<State extends string = string> {
  enter?(call: ActionCall<State>): unknown;
  leave?(call: ActionCall<State>): unknown;
}

/** The host's side of the built-in `restrict` and `ban` actions. */
export interface Hooks<State extends string = string> {
  restrict?(call: ActionCall<State>): unknown;
  unrestrict?(call: ActionCall<State>): unknown;
  ban?(call: ActionCall<State>): unknown;
  unban?(call: ActionCall<State>): unknown;
}

export const HOOK_NAMES = ['restrict', 'unrestrict', 'ban', 'unban'] as const;
export const HOOK_ACTIONS = ['restrict', 'ban'] as const;

export function actionsOfHooks({ restrict, unrestrict, ban, unban }: Hooks): [string, Action][] {
  const actions: [string, Action][] = [
    ['restrict', { enter: restrict, leave: unrestrict }],
    ['ban', { enter: ban, leave: unban }],
  ];
  return actions.filter(([, { enter, leave }]) => enter ?? leave);
}
