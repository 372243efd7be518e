import { FORM_TRAP } from '../../activity/forms/settings.ts';
import { AI_TRACK, CONTROLS, detectorOf, modeOfControl } from '../../ai/settings.ts';
import { type Mode, weakerMode } from '../../core/mode.ts';
import { describeRule } from '../../core/rule.ts';
import { THROTTLE_DETECTOR } from '../../core/throttle.ts';
import { DEFAULT_TRACK, HTTP_TRACK, modeOf, type Track } from '../../core/track.ts';
import { CRAWLERS_DETECTOR } from '../../http/crawlers/policy.ts';
import type { PolicyMode } from '../features/policies-api.ts';
import type { CompiledPolicy } from '../policy.ts';
import type { Policy } from '../policy-types.ts';

export interface Place extends Pick<PolicyMode, 'kind' | 'name' | 'track' | 'effective'> {
  /** The section whose `mode` it is. */
  readonly at: readonly string[];
  /** Its mode if the document sets none. Default: `enforce`. */
  readonly otherwise?: Mode;
  readonly description?: string;
  /** The name under which its signals are recorded, if that is another. */
  readonly detector?: string;
}

function placesOnTrack(track: Track, { document }: CompiledPolicy): Place[] {
  const at = ['tracks', track.name];
  const own = document.tracks?.[track.name];
  const rules = new Map(track.rules.map((rule) => [rule.name, rule]));
  const detector = (name: string, place: readonly string[]): Place => ({
    kind: 'detector',
    name,
    track: track.name,
    at: [...at, ...place],
    otherwise: track.detectorModes.get(name),
    effective: modeOf(track, name),
  });
  return [
    { kind: 'track', name: track.name, track: track.name, at, effective: track.mode },
    ...[...new Set([...rules.keys(), ...Object.keys(own?.rules ?? {})])].map((name): Place => {
      const rule = rules.get(name);
      const description = rule && describeRule(rule).slice(`${name}: `.length);
      const otherwise = rule?.mode ?? 'off';
      const effective = weakerMode(track.mode, otherwise);
      return { kind: 'rule', name, track: track.name, at: [...at, 'rules', name], otherwise, effective, description };
    }),
    { ...detector(THROTTLE_DETECTOR, ['throttle']), description: 'Repeated hits, such as failed logins.' },
    ...[...new Set([...Object.keys(own?.detectors ?? {}), ...hostDetectorsOn(track, document)])].map((name) =>
      detector(name, ['detectors', name]),
    ),
  ];
}

/** A detector that no track lists runs on `default`. A process without the function knows only its name. */
function hostDetectorsOn({ name }: Track, document: Policy): readonly string[] {
  const listed = Object.values(document.tracks ?? {}).flatMap(({ detectors = {} }) =>
    Object.entries(detectors).map(([detector, { use = detector }]) => use),
  );
  return name === DEFAULT_TRACK ? (document.custom?.detectors ?? []).filter((each) => !listed.includes(each)) : [];
}

function requestPlaces({ document: { http: own = {} }, http, engine }: CompiledPolicy): Place[] {
  const track = engine.tracks.get(HTTP_TRACK) as Track;
  const sectionOf = (name: string): string[] => {
    if (Object.hasOwn(http.detectors, name)) return ['detectors', name];
    if (name === CRAWLERS_DETECTOR) return ['crawlers'];
    if (Object.hasOwn(own.inspector?.lists ?? {}, name)) return ['inspector', 'lists', name];
    return http.inspector.scoring.has(name) ? ['inspector', 'rules', name] : ['requestDetectors', name];
  };
  const detectors = Object.entries(http.track.detectors ?? {}).map(([name, { mode: otherwise }]): Place => {
    const at = ['http', ...sectionOf(name)];
    return { kind: 'detector', name, track: HTTP_TRACK, at, otherwise, effective: modeOf(track, name) };
  });
  const { lists = {}, custom = {}, abuseipdb } = own.reputation ?? {};
  const source = (name: string, mode: Mode = 'enforce', ...place: string[]): Place => {
    const at = ['http', 'reputation', ...place, name];
    return { kind: 'source', name, track: HTTP_TRACK, at, effective: weakerMode(track.mode, mode) };
  };
  return [
    ...detectors,
    ...Object.entries(lists).map(([name, { mode }]) => source(name, mode, 'lists')),
    ...Object.entries(custom).map(([name, { mode }]) => source(name, mode, 'custom')),
    ...(abuseipdb ? [source('abuseipdb', abuseipdb.mode)] : []),
  ];
}

function activityPlaces({ document, activity, engine }: CompiledPolicy): Place[] {
  const accounts = engine.tracks.get(DEFAULT_TRACK) as Track;
  const control = (name: string, at: string[], mode: Mode): Place => {
    return { kind: 'control', name, track: DEFAULT_TRACK, at, effective: weakerMode(accounts.mode, mode) };
  };
  const rules = new Map(activity.rules.map((rule) => [rule.name, rule]));
  return [
    control('activity', ['activity'], document.activity?.mode ?? 'enforce'),
    control('flood', ['activity', 'flood'], activity.flood.mode),
    { ...control('forms', ['forms'], modeOf(accounts, FORM_TRAP)), track: null, detector: FORM_TRAP },
    ...[...new Set([...rules.keys(), ...Object.keys(document.activity?.rules ?? {})])].map((name): Place => {
      const rule = rules.get(name);
      const track = engine.tracks.get(rule?.track ?? DEFAULT_TRACK) ?? accounts;
      const description = rule && `On ${rule.on.join(' or ')}.`;
      const at = ['activity', 'rules', name];
      return { kind: 'detector', name, track: track.name, at, effective: modeOf(track, name), description };
    }),
  ];
}

export function placesOf(policy: CompiledPolicy): Place[] {
  const { document, engine } = policy;
  const master = document.mode ?? (document.preset === 'monitor' ? 'monitor' : 'enforce');
  const controls = CONTROLS.map((name): Place => {
    const effective = modeOfControl(engine, name);
    return { kind: 'control', name, track: AI_TRACK, at: ['ai', name], effective, detector: detectorOf(name) };
  });
  return [
    {
      kind: 'master',
      name: 'all',
      track: null,
      at: [],
      otherwise: master,
      effective: master,
      description: 'The master switch.',
    },
    ...[...engine.tracks.values()].flatMap((track) => placesOnTrack(track, policy)),
    ...requestPlaces(policy),
    ...activityPlaces(policy),
    ...controls,
  ];
}
