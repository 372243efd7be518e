import { parseRange, type Range } from '../../core/range.ts';
import { LIST_NAMES, type ListName } from '../../engine/lists.ts';
import { overlay } from '../../engine/policy/defaults.ts';
import type { Preset, TrackSettings } from '../../engine/policy/settings.ts';
import type { InspectorException } from '../inspector/exceptions.ts';
import { type DetectorDefaults, httpPreset } from './presets.ts';
import type { HttpSettings } from './settings.ts';

export interface HttpLimits {
  /** A longer URL is refused with 414. Default: 16,384. */
  readonly urlBytes?: number;
  /** Addresses that a process keeps counters for. Past it the least active are forgotten, never a ban. Default: 1,000,000. */
  readonly addresses?: number;
}

export interface HttpPolicy extends Required<HttpLimits> {
  readonly lists: readonly { readonly list: ListName; readonly range: Range; readonly expiresAt: number | null }[];
  readonly detectors: DetectorDefaults;
  readonly except: readonly InspectorException[];
  readonly judgePrivateAddresses: boolean;
  readonly outage: 'local' | 'refuse';
  /** The http track's defaults, with the detectors' modes for the engine to apply. */
  readonly track: TrackSettings;
}

export function compileHttpPolicy(settings: HttpSettings, limits: HttpLimits, preset: Preset): HttpPolicy {
  const { track, detectors: defaults } = httpPreset(preset);
  const own = settings.detectors ?? {};
  const detectors: DetectorDefaults = {
    secret_files: overlay(defaults.secret_files, own.secret_files),
    traversal: overlay(defaults.traversal, own.traversal),
    scanner_agent: overlay(defaults.scanner_agent, own.scanner_agent),
    probe: overlay(defaults.probe, own.probe),
    trap: overlay(defaults.trap, own.trap),
    not_found: overlay(defaults.not_found, own.not_found),
    velocity: overlay(defaults.velocity, own.velocity),
  };
  const lists = LIST_NAMES.flatMap((list) =>
    (settings[list] ?? []).map((entry) => {
      const { range, until } = typeof entry === 'string' ? { range: entry, until: undefined } : entry;
      return { list, range: parseRange(range, list), expiresAt: until === undefined ? null : Date.parse(until) };
    }),
  );
  return {
    lists,
    detectors,
    except: settings.except ?? [],
    judgePrivateAddresses: settings.judgePrivateAddresses ?? false,
    outage: settings.outage ?? 'local',
    urlBytes: limits.urlBytes ?? 16 * 1024,
    addresses: limits.addresses ?? 1_000_000,
    track: {
      ...track,
      detectors: Object.fromEntries(Object.entries(detectors).map(([name, { mode }]) => [name, { mode }])),
    },
  };
}
