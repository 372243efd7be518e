import { isDeepStrictEqual } from 'node:util';
import { THROTTLE_DETECTOR } from '../../core/throttle.ts';
import { HTTP_TRACK, modeOf, type Track } from '../../core/track.ts';
import type { BacktestCaveat } from '../../engine/backtest/result.ts';
import type { HostCode } from '../../engine/policy/host-code.ts';
import type { CompiledPolicy } from '../policy.ts';
import { activityChanges } from './backtest-activity.ts';
import { FLAT_DETECTORS } from './backtest-points.ts';

const REPLAY = 'Replay a log to try that.';
const REJUDGED = ['mode', 'softPoints', 'hardPoints'];

const listed = (names: readonly string[]): string => [...new Set(names)].join(', ');
const without = (settings: object | undefined, keys: readonly string[]): object =>
  Object.fromEntries(
    Object.entries(settings ?? {}).filter(([key, value]) => !keys.includes(key) && value !== undefined),
  );

function* missingFunctions(policies: readonly CompiledPolicy[], code: HostCode): Generator<BacktestCaveat> {
  const rules = policies
    .flatMap(({ document }) => Object.values(document.tracks ?? {}))
    .flatMap(({ rules = {} }) => Object.values(rules));
  const tests = rules.flatMap(({ test, mode }) =>
    test === undefined || mode === 'off' || code.tests.has(test) ? [] : test,
  );
  const decays = policies
    .flatMap(({ document }) => document.custom?.decays ?? [])
    .filter((name) => !code.decays.has(name));
  const remedy = 'Call ward.backtest() where the function is.';
  if (tests.length > 0) {
    const message = `This process lacks the test ${listed(tests)}, so its rules fire under neither policy. ${remedy}`;
    yield { code: 'function_missing', message };
  }
  if (decays.length > 0) {
    const message = `This process lacks the decay ${listed(decays)}, so its signals fade evenly to their recorded expiry, or not at all. ${remedy}`;
    yield { code: 'function_missing', message };
  }
}

function* trackCaveats(
  before: Track | undefined,
  after: Track | undefined,
  added: readonly string[],
): Generator<BacktestCaveat> {
  if (!before || !after || after.mode === 'off') return;
  const remedy = after.name === HTTP_TRACK ? ` ${REPLAY}` : '';
  if (before.mode === 'off') {
    yield { code: 'not_recorded', message: `The track ${after.name} is off, so it records nothing to judge.${remedy}` };
    return;
  }
  const detectors = [...before.detectorModes.keys(), ...after.detectorModes.keys()];
  const isNew = (name: string): boolean => after.name === HTTP_TRACK && added.includes(name);
  const unheard = detectors.filter(
    (name) => modeOf(after, name) !== 'off' && (modeOf(before, name) === 'off' || isNew(name)),
  );
  if (unheard.length > 0) {
    const message = `On the track ${after.name}, nothing is recorded for what is not running now: ${listed(unheard)}.${remedy}`;
    yield { code: 'not_recorded', message };
  }
  const [was, is] = [before, after].map(({ throttle }) => without(throttle, ['decay', 'mode']));
  if (modeOf(after, THROTTLE_DETECTOR) !== 'off' && !isDeepStrictEqual(was, is)) {
    const message = `The throttle of the track ${after.name} differs, but hits are not recorded: the signals that they earned keep their points.`;
    yield { code: 'not_rejudged', message };
  }
}

/** The request guard's settings that decide what is found at all, by their place in the policy. */
function findingSettings({
  document: { http = {}, limits },
  http: { detectors },
}: CompiledPolicy): Map<string, unknown> {
  const flat: readonly string[] = FLAT_DETECTORS;
  const inner = Object.entries(detectors).map(([name, options]) => {
    return [
      `http.detectors.${name}`,
      without(options, flat.includes(name) ? [...REJUDGED, 'points'] : REJUDGED),
    ] as const;
  });
  const lists = Object.entries(http.inspector?.lists ?? {}).map(
    ([name, list]) => [`http.inspector.lists.${name}`, without(list, REJUDGED)] as const,
  );
  const exempt = Object.entries(http.requestDetectors ?? {}).map(
    ([name, { except }]) => [`http.requestDetectors.${name}`, except] as const,
  );
  // An empty list or section, as in the starter policy, is the same as none.
  const { allow = [], deny = [], except = [], reputation = {}, crawlers, judgePrivateAddresses = false } = http;
  const whole = Object.entries({ allow, deny, except, reputation, judgePrivateAddresses }).map(
    ([name, value]) => [`http.${name}`, value] as const,
  );
  return new Map<string, unknown>([
    ...inner,
    ...lists,
    ...exempt,
    ...whole,
    ['http.crawlers', { ...without(crawlers, ['mode']), verify: without(crawlers?.verify, ['points']) }],
    ['limits', without(limits, ['evidenceBytes', 'apiBodyBytes', 'addresses'])],
  ]);
}

function* requestCaveats(before: CompiledPolicy, after: CompiledPolicy): Generator<BacktestCaveat> {
  const [was, is] = [findingSettings(before), findingSettings(after)];
  const changed = [...was.keys(), ...is.keys()].filter((place) => !isDeepStrictEqual(was.get(place), is.get(place)));
  if (changed.length === 0) return;
  const message = `These settings change what is found in a request, and requests are not recorded: ${listed(changed)}. ${REPLAY}`;
  yield { code: 'not_rejudged', message };
}

function* activityCaveats(
  { activity: before }: CompiledPolicy,
  { activity: after }: CompiledPolicy,
): Generator<BacktestCaveat> {
  if (before.lacksRules) {
    const message =
      'The recorded policy lacks its Flarum file, so activity keeps its points. Give the policy in force as a file.';
    yield { code: 'not_rejudged', message };
    return;
  }
  const changes = activityChanges(before, after);
  const added = after.rules.filter(({ name, mode }) => !changes.has(name) && mode !== 'off').map(({ name }) => name);
  if (added.length > 0) {
    const message = `Nothing is recorded for the new activity rule ${listed(added)}. Monitor it for a while first.`;
    yield { code: 'not_recorded', message };
  }
  const kept = [...changes].filter(([, { is }]) => is !== undefined && is.mode !== 'off');
  const redefined = kept.filter(([, { isRedefined }]) => isRedefined).map(([name]) => name);
  if (redefined.length > 0) {
    const message = `Events are not judged again, so only points, decay and mode are tried for the activity rule ${listed(redefined)}.`;
    yield { code: 'not_rejudged', message };
  }
  const unscored = kept.filter(([, { rescore }]) => !rescore).map(([name]) => name);
  if (unscored.length > 0) {
    const message = `The activity rule ${listed(unscored)} keeps its recorded points: a marker, a cap, "once" or points of 0 decided which events scored. A cap that changes in step with the points can be tried.`;
    yield { code: 'not_rejudged', message };
  }
}

/** Where the two policies differ in a way that the ledger cannot answer for, and what this process lacks. */
export function caveatsOf(
  before: CompiledPolicy,
  after: CompiledPolicy,
  code: HostCode,
  tracks: readonly string[],
): BacktestCaveat[] {
  const [running, planned] = [before, after].map(({ http }) => Object.keys(http.track.detectors ?? {}));
  const added = planned?.filter((name) => !running?.includes(name)) ?? [];
  return [
    ...missingFunctions([before, after], code),
    ...tracks.flatMap((name) => [
      ...trackCaveats(before.engine.tracks.get(name), after.engine.tracks.get(name), added),
    ]),
    ...activityCaveats(before, after),
    ...(tracks.includes(HTTP_TRACK) ? requestCaveats(before, after) : []),
  ];
}
