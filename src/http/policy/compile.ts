import { parseRange, type Range } from '../../core/range.ts';
import { LIST_NAMES, type ListName } from '../../engine/lists.ts';
import type { Mistakes } from '../../engine/policy/mistakes.ts';
import type { Preset, TrackSettings } from '../../engine/policy/settings.ts';
import type { ChallengeSettings } from '../challenge/settings.ts';
import { Agents } from '../crawlers/agents.ts';
import { CRAWLERS_DETECTOR, type CrawlerPolicy, compileCrawlerPolicy } from '../crawlers/policy.ts';
import type { HostDetector } from '../detectors/host-detectors.ts';
import type { HttpCode } from '../host-code.ts';
import { INSPECTOR_RULES } from '../inspector/rule-names.ts';
import { compileInspectorPolicy, type InspectorPolicy } from '../inspector/settings.ts';
import { compileHostDetectors, withSettings } from './compile-detectors.ts';
import { type DetectorDefaults, httpPreset } from './presets.ts';
import type { HttpSettings } from './settings.ts';

export interface HttpLimits {
  /** A longer URL is refused with 414. Default: 16,384. */
  readonly urlBytes?: number;
  /** How much of a body is inspected. The app still gets all of it. Default: 131,072. */
  readonly bodyBytes?: number;
  /** How deep into JSON and XML is inspected. Default: 64. */
  readonly bodyDepth?: number;
  /** Addresses that a process keeps counters for. Past it the least active are forgotten, never a ban. Default: 1,000,000. */
  readonly addresses?: number;
}

export interface HttpPolicy extends Required<HttpLimits> {
  readonly lists: readonly { readonly list: ListName; readonly range: Range; readonly expiresAt: number | null }[];
  readonly detectors: DetectorDefaults;
  readonly hostDetectors: readonly HostDetector[];
  readonly crawlers: CrawlerPolicy;
  readonly agents: Agents;
  readonly preset: Preset;
  readonly inspector: InspectorPolicy;
  readonly challenge: ChallengeSettings;
  readonly judgePrivateAddresses: boolean;
  readonly outage: 'local' | 'refuse';
  /** The http track's defaults, with the detectors' modes for the engine to apply. */
  readonly track: TrackSettings;
}

export interface HttpSurroundings {
  readonly preset: Preset;
  readonly limits: HttpLimits;
  /** Undefined in a command, which has none of the host's code. */
  readonly code: HttpCode | undefined;
  /** What relative paths start from. Undefined for a policy that is read back from a store. */
  readonly folder: string | undefined;
  readonly mistakes: Mistakes;
}

export function compileHttpPolicy(settings: HttpSettings, surroundings: HttpSurroundings): HttpPolicy {
  const { preset, limits, code, folder, mistakes } = surroundings;
  const { urlBytes = 16 * 1024, bodyBytes = 128 * 1024, bodyDepth = 64, addresses = 1_000_000 } = limits;
  const { track, detectors: defaults } = httpPreset(preset);
  const detectors = withSettings(defaults, settings.detectors);
  const lists = LIST_NAMES.flatMap((list) =>
    (settings[list] ?? []).map((entry) => {
      const { range, until } = typeof entry === 'string' ? { range: entry, until: undefined } : entry;
      return { list, range: parseRange(range, list), expiresAt: until === undefined ? null : Date.parse(until) };
    }),
  );
  const inspector = compileInspectorPolicy(settings.inspector ?? {}, {
    builtIn: new Map(INSPECTOR_RULES.map((rule) => [rule, detectors[rule]])),
    except: settings.except ?? [],
    hostRules: code?.inspectorRules,
    urlBytes,
    bodyBytes,
    bodyDepth,
    folder,
    mistakes,
  });
  const crawlers = compileCrawlerPolicy(settings.crawlers ?? {}, mistakes.at('crawlers'));
  const builtIn = [...Object.entries({ ...detectors, [CRAWLERS_DETECTOR]: crawlers }), ...inspector.scoring];
  const host = compileHostDetectors(
    settings.requestDetectors ?? {},
    code?.requestDetectors,
    builtIn.map(([name]) => name),
    mistakes.at('requestDetectors'),
  );
  const modes = [...builtIn, ...host.modes].map(([name, { mode }]) => [name, { mode }]);
  return {
    preset,
    inspector,
    challenge: settings.challenge ?? {},
    lists,
    detectors,
    hostDetectors: host.running,
    crawlers,
    agents: new Agents(settings.crawlers?.own, detectors.headers.tools),
    judgePrivateAddresses: settings.judgePrivateAddresses ?? false,
    outage: settings.outage ?? 'local',
    urlBytes,
    bodyBytes,
    bodyDepth,
    addresses,
    track: { ...track, detectors: Object.fromEntries(modes) },
  };
}
