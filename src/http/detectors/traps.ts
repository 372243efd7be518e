import { compilePathPatterns, pathOf } from '../../text/path-pattern.ts';
import { initiatorOf } from '../initiator.ts';
import type { HttpDetector } from '../visit.ts';
import { attackFinding } from './attack.ts';
import { exemption } from './exemption.ts';
import type { DetectorOptions } from './options.ts';
import { shownPath } from './request-evidence.ts';

export interface TrapOptions extends DetectorOptions {
  readonly paths: readonly string[];
  readonly points: number;
}

/** Paths that the operator says nobody honest asks for. */
export function trapDetector({ paths, except, points }: TrapOptions): HttpDetector {
  if (paths.length === 0) return {};
  const isTrap = compilePathPatterns(paths);
  const isExcepted = exemption(except);
  return {
    onRequest(visit) {
      const { url } = visit.request;
      if (!isTrap(pathOf(url)) || isExcepted(url)) return;
      const attack = { detector: 'trap', points, reason: `asked for the trap ${shownPath(url)}`, evidence: {} };
      visit.find(attackFinding(visit, attack, initiatorOf(visit.request)));
    },
  };
}
