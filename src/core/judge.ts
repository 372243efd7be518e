import type { Amendment } from './amendment.ts';
import type { Carried } from './carry.ts';
import { decide } from './decide.ts';
import type { Entry } from './entry.ts';
import { type Evidence, NO_EVIDENCE } from './evidence.ts';
import { levelOf, stateAt } from './ladder.ts';
import { type Mode, weakerMode } from './mode.ts';
import { type Opinion, weigh } from './opinion.ts';
import { type Position, read, released, START, settle, sparedAfter, withSignal, withVerdict } from './position.ts';
import type { Profile } from './profile.ts';
import { makeSignal, type Signal } from './signal.ts';
import { countHit } from './throttle.ts';
import { modeOf, type Track } from './track.ts';
import { covers, OUTCOMES, type Outcome, type Verdict } from './verdict.ts';
import type { VoidTarget } from './void.ts';

interface ByPerson {
  readonly actor: string;
  readonly reason: string | null;
}

export type VoidChange = { readonly kind: 'void' } & VoidTarget & ByPerson;

export type Change =
  | { readonly kind: 'report'; readonly signals: readonly Signal[]; readonly skipRules?: boolean }
  | { readonly kind: 'carry'; readonly signals: readonly Carried[]; readonly skipRules: boolean }
  | { readonly kind: 'hit'; readonly label: string; readonly atMost: Signal['atMost'] }
  | ({ readonly kind: 'ban'; readonly duration: number | null; readonly evidence: Evidence } & ByPerson)
  | ({ readonly kind: 'release'; readonly outcomes: readonly Outcome[] } & ByPerson)
  | ({ readonly kind: 'clear' } & ByPerson)
  | { readonly kind: 'reputation'; readonly opinions: readonly Opinion[] }
  | VoidChange
  | { readonly kind: 'settle' };

/** A void needs the ledger, so it is judged as the amendment that was worked out from there. */
export type ReadyChange = Exclude<Change, VoidChange> | Amendment;

/** An action to run because a state was entered, or to undo because it was left. */
export interface ActionStep {
  readonly action: string;
  readonly phase: 'enter' | 'leave';
  readonly state: string;
}

export interface Judgement {
  readonly profile: Profile;
  readonly entries: readonly Entry[];
  readonly steps: readonly ActionStep[];
}

const STOCK_REASON = 'banned by hand';

function overruling(position: Position, outcomes: readonly Outcome[]): { sparedUntil?: number } {
  const spared = sparedAfter(position, outcomes);
  return spared === position.spared ? {} : { sparedUntil: spared.challenge };
}

class Judging {
  readonly entries: Entry[] = [];
  readonly steps: ActionStep[] = [];
  profile: Profile;
  readonly #subject: string;
  readonly #track: Track;
  readonly #now: number;

  constructor(subject: string, profile: Profile, track: Track, now: number) {
    this.#subject = subject;
    this.profile = profile;
    this.#track = track;
    this.#now = now;
  }

  #changeBoth(change: (position: Position) => Position): void {
    const { live, shadow } = this.profile;
    this.profile = { ...this.profile, live: change(live), shadow: shadow && change(shadow), evaluatedAt: this.#now };
  }

  /** Moves to the state that score and verdicts now give, through every rung on the way. */
  settle(): void {
    const { ladder } = this.#track;
    this.#changeBoth((position) => settle(position, this.#track, this.#now));
    const { level, score } = read(this.profile.live, this.#track, this.#now);
    const from = this.profile.state ?? stateAt(ladder, 0);
    const to = stateAt(ladder, level);
    if (from === to) return;
    this.entries.push({ kind: 'state', at: this.#now, from, to, score, monitored: false });

    const stillHeld = ([state]: Profile['applied'][number]): boolean => {
      const held = levelOf(ladder, state);
      return held > 0 && held <= level;
    };
    const applied = this.profile.applied.filter(stillHeld);
    for (const [state, action] of this.profile.applied.filter((step) => !stillHeld(step)).reverse()) {
      // Two rungs may share an action; it is undone when the last of them is left.
      if (!applied.some(([, kept]) => kept === action)) this.steps.push({ action, phase: 'leave', state });
    }
    for (const { state, actions } of ladder.rungs.slice(Math.max(0, levelOf(ladder, from)) + 1, level + 1)) {
      for (const action of actions) {
        if (applied.some((step) => step[0] === state && step[1] === action)) continue;
        applied.push([state, action]);
        this.steps.push({ action, phase: 'enter', state });
      }
    }
    const flaggedAt = this.profile.flaggedAt ?? (level > 0 ? this.#now : null);
    this.profile = { ...this.profile, state: level === 0 ? null : to, applied, flaggedAt };
  }

  #hear(start: Position, signals: readonly Signal[], rules: Track['rules']): [Position, Verdict | undefined] {
    const track = this.#track;
    const position = signals.reduce((held, signal) => withSignal(held, signal, track), start);
    const verdict = decide({ subject: this.#subject, position, signals, rules, track, now: this.#now });
    return [verdict ? withVerdict(position, verdict, track) : position, verdict];
  }

  /** This and `consult` are the only places where modes take effect. */
  report(reported: readonly (Signal | Carried)[], skipRules = false): void {
    const track = this.#track;
    const modeFor = (signal: Signal | Carried): Mode =>
      weakerMode(modeOf(track, signal.detector), 'monitored' in signal && signal.monitored ? 'monitor' : 'enforce');
    const all = reported.filter((signal) => modeFor(signal) !== 'off');
    const enforced = all.filter((signal) => modeFor(signal) === 'enforce');
    for (const [index, signal] of all.entries()) {
      const heard = { ...(index > 0 && { joined: true as const }), ...(skipRules && { skipRules }) };
      this.entries.push({
        kind: 'signal',
        ...signal,
        monitored: modeFor(signal) === 'monitor',
        ...heard,
      });
    }
    const rules = skipRules ? [] : track.rules;
    const enforcedRules = rules.filter(({ mode }) => mode === 'enforce');
    const before = this.profile;
    const [live, verdict] = this.#hear(before.live, enforced, enforcedRules);
    if (verdict) this.entries.push({ kind: 'verdict', ...verdict, monitored: false, evidence: NO_EVIDENCE });
    this.profile = { ...before, live };
    if (!before.shadow && enforced.length === all.length && enforcedRules.length === rules.length) return;

    const [shadow, wouldBe] = this.#hear(before.shadow ?? before.live, all, rules);
    if (wouldBe && wouldBe.outcome !== verdict?.outcome) {
      this.entries.push({ kind: 'verdict', ...wouldBe, monitored: true, evidence: NO_EVIDENCE });
    }
    const from = read(before.shadow ?? before.live, track, this.#now);
    const to = read(shadow, track, this.#now);
    if (to.level !== from.level && to.level !== read(live, track, this.#now).level) {
      const states = { from: stateAt(track.ladder, from.level), to: stateAt(track.ladder, to.level) };
      this.entries.push({ kind: 'state', at: this.#now, ...states, score: to.score, monitored: true });
    }
    const differs = before.shadow !== null || enforced.length < all.length || wouldBe?.rules[0] !== verdict?.rules[0];
    this.profile = { ...this.profile, shadow: differs ? shadow : null };
  }

  carry({ signals, skipRules }: Change & { kind: 'carry' }): void {
    this.report(signals, skipRules);
    const origins = new Set([...(this.profile.origins ?? []), ...signals.map(({ origin }) => origin)]);
    this.profile = { ...this.profile, origins: [...origins] };
  }

  consult(given: readonly Opinion[]): void {
    const track = this.#track;
    const all = given.filter(({ mode }) => weakerMode(track.mode, mode) !== 'off');
    const enforced = all.filter(({ mode }) => weakerMode(track.mode, mode) === 'enforce');
    const before = this.profile;
    const live = weigh(before.live, enforced, track, this.#now);
    const shadow = weigh(before.shadow ?? before.live, all, track, this.#now);
    const wouldBe = shadow.imposed?.outcome === live.imposed?.outcome ? undefined : shadow.imposed;
    this.entries.push(...live.releases);
    if (live.imposed) this.entries.push({ kind: 'verdict', ...live.imposed, monitored: false });
    if (wouldBe) this.entries.push({ kind: 'verdict', ...wouldBe, monitored: true });
    this.profile = { ...before, live: live.position, shadow: before.shadow || wouldBe ? shadow.position : null };
  }

  hit({ label, atMost }: Change & { kind: 'hit' }): void {
    const { counters, signal } = countHit(this.profile.hits, label, this.#track.throttle, this.#now);
    this.profile = { ...this.profile, hits: counters };
    if (signal) this.report([makeSignal({ ...signal, atMost }, this.#track, this.#now)]);
  }

  ban({ duration, actor, reason, evidence }: Change & { kind: 'ban' }): void {
    const at = this.#now;
    const expiresAt = duration === null ? null : at + duration;
    const reasons = [reason ?? STOCK_REASON];
    const verdict: Verdict = { outcome: 'ban', at, expiresAt, source: 'manual', rules: [], reasons, actor };
    // Recorded even under a longer ban: the ledger keeps what people decided, whether or not it changed anything.
    this.entries.push({ kind: 'verdict', ...verdict, monitored: false, evidence });
    this.#changeBoth((position) =>
      position.verdicts.some((held) => covers(held, verdict)) ? position : withVerdict(position, verdict, this.#track),
    );
  }

  release({ outcomes, actor, reason }: Change & { kind: 'release' }): void {
    const { live, shadow } = this.profile;
    if (![...live.verdicts, ...(shadow?.verdicts ?? [])].some(({ outcome }) => outcomes.includes(outcome))) return;
    this.entries.push({ kind: 'release', at: this.#now, outcomes, actor, reason, ...overruling(live, outcomes) });
    this.#changeBoth((position) => released(position, outcomes, this.#track, this.#now));
  }

  amend({ entry, live, shadow, flaggedAt }: Amendment): void {
    this.entries.push(entry);
    this.profile = { ...this.profile, live, shadow, flaggedAt };
  }

  clear({ actor, reason }: ByPerson): void {
    const before = this.profile.live;
    this.entries.push({ kind: 'clear', at: this.#now, actor, reason, ...overruling(before, OUTCOMES) });
    const live = { ...START, spared: sparedAfter(before, OUTCOMES) };
    this.profile = { ...this.profile, live, shadow: null, hits: [], flaggedAt: null };
  }
}

/** Applies one change to a profile. Stores, the request guard and replay all decide through this function. */
export function judge(subject: string, profile: Profile, change: ReadyChange, track: Track, now: number): Judgement {
  const judging = new Judging(subject, profile, track, now);
  // Time comes first, so that a recovery which nobody has recorded yet is not skipped.
  judging.settle();
  if (change.kind === 'report') judging.report(change.signals, change.skipRules);
  else if (change.kind === 'carry') judging.carry(change);
  else if (change.kind === 'hit') judging.hit(change);
  else if (change.kind === 'reputation') judging.consult(change.opinions);
  else if (change.kind === 'ban') judging.ban(change);
  else if (change.kind === 'release') judging.release(change);
  else if (change.kind === 'clear') judging.clear(change);
  else if (change.kind === 'amend') judging.amend(change);
  if (change.kind !== 'settle') judging.settle();
  return { profile: judging.profile, entries: judging.entries, steps: judging.steps };
}
