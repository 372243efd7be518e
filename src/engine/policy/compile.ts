import type { Decay } from '../../core/decay.ts';
import { parseDuration } from '../../core/duration.ts';
import { DEFAULT_TRACK, HTTP_TRACK, type Track } from '../../core/track.ts';
import { editDistance } from '../../text/nearest.ts';
import type { ConfiguredDetector } from '../detectors.ts';
import { HOOK_ACTIONS } from '../outbox/actions.ts';
import type { Warn } from '../warning.ts';
import { mergeRules } from './compile-rules.ts';
import { compileTrack, type TrackSurroundings } from './compile-track.ts';
import { checkIncludes, weightsOf } from './compile-weights.ts';
import { DEFAULT_DECAYS, DEFAULT_RETENTION, DEFAULT_TRACK_SETTINGS, overlay } from './defaults.ts';
import type { HostCode } from './host-code.ts';
import type { Mistakes } from './mistakes.ts';
import type { EngineSettings, TrackSettings } from './settings.ts';

export interface EnginePolicy {
  readonly tracks: ReadonlyMap<string, Track>;
  /** The host's detectors, by track. */
  readonly detectors: ReadonlyMap<string, readonly ConfiguredDetector[]>;
  readonly evidenceBytes: number;
  /** Milliseconds that records outlive their expiry; null keeps them for good. */
  readonly retention: number | null;
}

/** What the features and the host bring to the engine's part of the policy. */
export interface Surroundings {
  readonly code: HostCode;
  /** The built-in tracks other than `default`. One with no ladder of its own inherits from `default`. */
  readonly presetTracks: Readonly<Record<string, TrackSettings>>;
  readonly featureActions: readonly string[];
  readonly evidenceBytes: number;
  readonly warn: Warn;
}

function compileDecays(settings: EngineSettings, code: HostCode, mistakes: Mistakes): Map<string, Decay> {
  const decays = new Map(code.decays);
  for (const [name, { kind, period }] of Object.entries({ ...DEFAULT_DECAYS, ...settings.decays })) {
    const at = mistakes.at('decays', name);
    if (decays.has(name)) at.add('is also the name of a decay that is given in code.');
    if ((kind === 'none') !== (period === undefined))
      at.add(kind === 'none' ? 'never fades, so it takes no period.' : 'needs a period.');
    decays.set(name, kind === 'none' || !period ? { kind: 'none' } : { kind, period: parseDuration(period, 'period') });
  }
  return decays;
}

function detectorsOf(settings: TrackSettings, code: HostCode): ConfiguredDetector[] {
  return Object.entries(settings.detectors ?? {}).map(([name, { use = name, options = {} }]) => ({
    name,
    detect: code.detectors.get(use),
    options,
  }));
}

/** The `default` track as others inherit it. Its mode is its own: switching accounts off must not switch off the rest. */
function heritage(own: TrackSettings, { ladder }: Track): TrackSettings {
  const actions = Object.fromEntries(ladder.rungs.map(({ state, actions }) => [state, actions]));
  const thresholds = { ...DEFAULT_TRACK_SETTINGS.thresholds, ...own.thresholds };
  return {
    ...overlay<TrackSettings, TrackSettings>(DEFAULT_TRACK_SETTINGS, own),
    actions,
    thresholds,
    rules: mergeRules({}, own.rules),
    mode: undefined,
  };
}

/** Any new name makes a new track, so a slip would leave the one that was meant as it was. */
function misspeltTrack(name: string): string | undefined {
  return [DEFAULT_TRACK, HTTP_TRACK].find((known) => name !== known && editDistance(name.toLowerCase(), known) <= 1);
}

export function compileEnginePolicy(
  settings: EngineSettings,
  surroundings: Surroundings,
  mistakes: Mistakes,
): EnginePolicy {
  const { code, presetTracks, featureActions, evidenceBytes, warn } = surroundings;
  const { custom = {}, retention = DEFAULT_RETENTION } = settings;
  const decays = compileDecays(settings, code, mistakes);
  const knownDetectors = [...code.detectors.keys(), ...(custom.detectors ?? [])];
  const around: TrackSurroundings = {
    masterMode: settings.mode ?? (settings.preset === 'monitor' ? 'monitor' : 'enforce'),
    decays,
    knownDecays: [...decays.keys(), ...(custom.decays ?? [])],
    knownActions: [...new Set([...HOOK_ACTIONS, ...featureActions, ...code.actions.keys(), ...(custom.actions ?? [])])],
    tests: code.tests,
    knownTests: [...code.tests.keys(), ...(custom.tests ?? [])],
    warn,
  };

  const sections = new Map(Object.entries(settings.tracks ?? {}));
  const presets = new Map(Object.entries(presetTracks));
  const tracks = new Map<string, Track>();
  const detectors = new Map<string, ConfiguredDetector[]>();
  let fromDefault: TrackSettings = DEFAULT_TRACK_SETTINGS;
  for (const name of new Set([DEFAULT_TRACK, ...presets.keys(), ...sections.keys()])) {
    const own = sections.get(name) ?? {};
    const preset = presets.get(name);
    const inherited: TrackSettings = overlay(preset?.ladder ? DEFAULT_TRACK_SETTINGS : fromDefault, preset);
    const at = mistakes.at('tracks', name);
    const meant = misspeltTrack(name);
    if (meant) at.add(`looks like a misspelling of "${meant}". A track of your own needs a name further from it.`);
    const track = { ...compileTrack(name, own, inherited, around, at), weighsOn: weightsOf(name, sections) };
    for (const [detector, { use }] of Object.entries(own.detectors ?? {})) {
      const place = at.at('detectors', detector, ...(use === undefined ? [] : ['use']));
      place.expectOneOf(use ?? detector, knownDetectors, 'a detector given in code or declared under custom.detectors');
    }
    tracks.set(name, track);
    detectors.set(name, detectorsOf({ detectors: { ...inherited.detectors, ...own.detectors } }, code));
    if (name === DEFAULT_TRACK) fromDefault = heritage(own, track);
  }
  checkIncludes(sections, [...tracks.keys()], mistakes);

  const listed = new Set([...detectors.values()].flat().map(({ detect }) => detect));
  for (const [name, detect] of code.detectors) {
    if (!listed.has(detect)) detectors.get(DEFAULT_TRACK)?.push({ name, detect, options: {} });
  }
  return {
    tracks,
    detectors,
    evidenceBytes,
    retention: retention === 'forever' ? null : parseDuration(retention, 'retention'),
  };
}
