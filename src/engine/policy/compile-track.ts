import { createHash } from 'node:crypto';
import type { Decays } from '../../core/decay.ts';
import { parseDuration, parseTerm } from '../../core/duration.ts';
import { type Mode, weakerMode } from '../../core/mode.ts';
import type { Rule } from '../../core/rule.ts';
import { THROTTLE_DETECTOR } from '../../core/throttle.ts';
import type { Track } from '../../core/track.ts';
import type { Escalation } from '../../core/verdict.ts';
import { compileLadder } from './compile-ladder.ts';
import { compileRules, type RuleSurroundings } from './compile-rules.ts';
import { DEFAULT_ESCALATION, DEFAULT_THROTTLE, DEFAULT_TRACK_SETTINGS, overlay } from './defaults.ts';
import type { Mistakes } from './mistakes.ts';
import type { EscalationSettings, TrackSettings } from './settings.ts';

export interface TrackSurroundings extends RuleSurroundings {
  readonly masterMode: Mode;
  readonly decays: Decays;
  readonly knownDecays: readonly string[];
  readonly knownActions: readonly string[];
}

/** What the aggregates depend on. Code is left out, so that a process without the host's functions agrees with it. */
function basisOf(decays: Decays, rules: readonly Rule[]): string {
  const curves = [...decays].filter(([, decay]) => decay.kind !== 'custom');
  const windows = rules.flatMap(({ name, trigger, types, severity, outcome }) =>
    trigger.kind === 'count' ? [[name, trigger, types, severity, outcome]] : [],
  );
  const facts = [...curves, ...windows].map((fact) => JSON.stringify(fact)).sort();
  return createHash('sha256').update(facts.join()).digest('base64url').slice(0, 12);
}

function compileEscalation(own: EscalationSettings | undefined, inherited: EscalationSettings | undefined): Escalation {
  const { rate, lookBack, longest, permanentAfter } = overlay(overlay(DEFAULT_ESCALATION, inherited), own);
  return {
    rate,
    lookBack: parseDuration(lookBack, 'lookBack'),
    longest: parseDuration(longest, 'longest'),
    permanentAfter: permanentAfter && {
      bans: permanentAfter.bans,
      within: parseDuration(permanentAfter.within, 'within'),
    },
  };
}

export function compileTrack(
  name: string,
  own: TrackSettings,
  inherited: TrackSettings,
  surroundings: TrackSurroundings,
  mistakes: Mistakes,
): Omit<Track, 'weighsOn'> {
  const { masterMode, decays, knownDecays, knownActions } = surroundings;
  for (const [severity, decay] of Object.entries(own.decay ?? {})) {
    if (decay !== undefined) mistakes.at('decay', severity).expectOneOf(decay, knownDecays, 'a known decay');
  }
  if (own.throttle?.decay)
    mistakes.at('throttle', 'decay').expectOneOf(own.throttle.decay, knownDecays, 'a known decay');

  const rules = compileRules(own.rules, inherited.rules, surroundings, mistakes.at('rules'));
  const throttle = overlay(overlay(DEFAULT_THROTTLE, inherited.throttle), own.throttle);
  const { maxCredit } = overlay(overlay(DEFAULT_TRACK_SETTINGS, inherited), own);
  const detectors = Object.entries({ ...inherited.detectors, ...own.detectors });
  return {
    name,
    mode: weakerMode(masterMode, own.mode ?? inherited.mode ?? 'enforce'),
    detectorModes: new Map([
      [THROTTLE_DETECTOR, own.throttle?.mode ?? inherited.throttle?.mode ?? 'enforce'],
      ...detectors.map(([detector, { mode = 'enforce' }]) => [detector, mode] as const),
    ]),
    decays,
    defaultDecay: overlay(overlay(DEFAULT_TRACK_SETTINGS.decay, inherited.decay), own.decay),
    maxCredit: maxCredit ?? Number.POSITIVE_INFINITY,
    ladder: compileLadder(own, inherited, knownActions, mistakes),
    rules,
    escalation: compileEscalation(own.escalation, inherited.escalation),
    fatalBan: parseTerm(own.fatalBan ?? inherited.fatalBan, 'fatalBan'),
    throttle: {
      ...throttle,
      window: parseDuration(throttle.window, 'window'),
      decay: own.throttle?.decay ?? inherited.throttle?.decay,
    },
    basis: basisOf(decays, rules),
  };
}
