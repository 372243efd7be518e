import { parseRequestDetectors, type RequestDetector } from './detectors/host-detectors.ts';
import { parseInspectorRules } from './inspector/host-rules.ts';
import type { InspectorRule } from './inspector/rule.ts';

export interface HttpCodeOptions {
  /** Rules over a request's content. One with a built-in's name replaces it. */
  readonly inspectorRules?: readonly InspectorRule[];
  /** Detectors over a client's requests, by name. */
  readonly requestDetectors?: Readonly<Record<string, RequestDetector>>;
}

/** The host's own additions to the request guard. */
export interface HttpCode {
  readonly inspectorRules: readonly InspectorRule[];
  readonly requestDetectors: ReadonlyMap<string, RequestDetector>;
}

export function parseHttpCode({ inspectorRules, requestDetectors }: HttpCodeOptions): HttpCode {
  return {
    inspectorRules: parseInspectorRules(inspectorRules),
    requestDetectors: parseRequestDetectors(requestDetectors),
  };
}
