import { isRecord } from '../../core/input.ts';
import type { Mode } from '../../core/mode.ts';
import type { Mistakes } from '../../engine/policy/mistakes.ts';
import type { HostDetector, RequestDetector } from '../detectors/host-detectors.ts';
import type { HostDetectorSettings } from './settings.ts';

/** `defaults` with what `own` gives, at any depth. A list replaces the default list. */
export function withSettings<Options>(defaults: Options, own: unknown): Options {
  if (!isRecord(defaults) || !isRecord(own)) return (own ?? defaults) as Options;
  return Object.fromEntries(
    Object.entries(defaults).map(([key, value]) => [key, withSettings(value, own[key])]),
  ) as Options;
}

/** `code` is undefined in a command, which takes the policy's word for what the app has. */
export function compileHostDetectors(
  settings: Readonly<Record<string, HostDetectorSettings>>,
  code: ReadonlyMap<string, RequestDetector> | undefined,
  takenNames: readonly string[],
  mistakes: Mistakes,
): { running: HostDetector[]; modes: [string, { mode: Mode }][] } {
  const byName = new Map(Object.entries(settings));
  const running: HostDetector[] = [];
  const modes: [string, { mode: Mode }][] = [];
  for (const name of new Set([...(code?.keys() ?? []), ...byName.keys()])) {
    const { mode = 'enforce', except = [], options = {} } = byName.get(name) ?? {};
    const detector = code?.get(name);
    if (takenNames.includes(name)) mistakes.at(name).add('is the name of another detector or rule. Choose a new one.');
    else if (code) mistakes.at(name).expectOneOf(name, [...code.keys()], 'a detector given in requestDetectors');
    if (detector && mode !== 'off') running.push({ name, detector, except, options });
    modes.push([name, { mode }]);
  }
  return { running, modes };
}
