import type { HttpDetector } from '../visit.ts';

export type RequestDetector = HttpDetector;

export function parseRequestDetectors(
  given: Readonly<Record<string, RequestDetector>> = {},
): ReadonlyMap<string, RequestDetector> {
  return new Map(Object.entries(given));
}
