import type { Acting, TextControls } from '../../ai/acting.ts';
import type { AiHost } from '../../ai/host.ts';
import type { ToolEvents } from '../../ai/tools/events.ts';
import { WardlineError } from '../../core/errors.ts';
import { parseOptions } from '../../core/input.ts';
import type { Holding } from '../../engine/holding.ts';
import type { ActingCalls, ActingOptions } from './ai-tools-api.ts';
import type { Feature, Role } from './feature.ts';

export interface ActingParts extends TextControls {
  readonly role: Role;
  readonly options: ActingOptions;
}

export interface ActingFeature extends Acting, Pick<Feature, 'beat' | 'flush' | 'close' | 'prune' | 'forget'> {
  readonly calls: ActingCalls;
}

/** A log joins retention and the purge command by having `logSweep` (ai/audit/retention.ts) among its `sweeps`. */
export const ACTING_HOLDINGS: readonly Holding[] = [];
export const ACTING_EVENTS: readonly (keyof ToolEvents)[] = ['toolRefused'];

/** Checks the `ai` option of `createWardline`. */
export function parseActingOptions(given: unknown): ActingOptions {
  return parseOptions(given, 'ai', []);
}

export function startActing(_host: AiHost, _parts: ActingParts): ActingFeature {
  return {
    calls: {},
    call: () => Promise.reject(new WardlineError('not_found', 'No such tool is defined.')),
    noteUntrusted: async () => {},
    noteOwnWords: async () => {},
    hasReadUntrusted: async () => true,
  };
}
