import { formatDuration, formatTime } from '../core/duration.ts';
import type { SignalEntry, VoidEntry } from '../core/entry.ts';
import type { Standing } from '../core/standing.ts';
import type { Verdict } from '../core/verdict.ts';
import { printable } from '../text/printable.ts';
import { counted } from '../text/table.ts';
import type { MarkedEntry, TimelineEntry } from './timeline.ts';

export interface Contribution extends Omit<SignalEntry, 'kind' | 'monitored' | 'joined' | 'skipRules'> {
  /** What is left of its points now, unrounded. */
  readonly remaining: number;
}

export interface Explanation<State extends string = string> extends Standing<State> {
  /** The moment of reading. */
  readonly at: number;
  /** The signals that make the score, the weightiest first. */
  readonly signals: readonly Contribution[];
  /** What the signals beyond that list add, and any that retention has removed. */
  readonly others: { readonly count: number; readonly remaining: number };
  /** The credit that remains, and as much of it as the track lets count. */
  readonly credit: { readonly held: number; readonly counted: number };
  /** How much of the score comes from each track that this one includes. */
  readonly carried: readonly { readonly origin: string; readonly remaining: number }[];
  /** The score at which the present state begins, if the score is what puts the subject there. */
  readonly threshold: number | null;
  /** The states to come if nothing more is reported. */
  readonly forecast: readonly { readonly state: State; readonly at: number }[];
  /** When the subject is back at the base state with no verdict; null if it is there now, or never will be unaided. */
  readonly recoversAt: number | null;
  /** The newest signals and decisions, newest first. A voided signal or verdict is kept but no longer counts. */
  readonly history: readonly MarkedEntry[];
  /** The same over all of the subject's tracks. A signal appears once, on the track where it was reported. */
  readonly timeline: readonly TimelineEntry[];
  /** The subject's standing on each other track where it has a history. */
  readonly otherTracks: readonly Standing[];
  /** All of this in words. Safe to print. */
  readonly text: string;
}

type Facts = Omit<Explanation, 'text'>;

const LONGEST_LINE = 300;
const amount = (points: number): string => String(Number(points.toFixed(1)));
const because = (reason: string | null): string => (reason === null ? '' : `: ${reason}`);

function verdictTerm({ outcome, at, expiresAt, actor, source }: Verdict): string {
  const term = expiresAt === null ? `permanent ${outcome}` : `${outcome} for ${formatDuration(expiresAt - at)}`;
  if (source === 'reputation') return `${term} on reputation`;
  return actor === null ? term : `${term} by ${actor}`;
}

const sparing = ({ sparedUntil }: { readonly sparedUntil?: number }): string =>
  sparedUntil === undefined ? '' : `, overruling reputation until ${formatTime(sparedUntil)}`;

function voidText({ signals, detector, rule, origin, ended, instead, actor, reason }: VoidEntry): string {
  const source = `${detector === undefined ? '' : ` of ${detector}`}${origin === undefined ? '' : ` from the ${origin} track`}`;
  const what = rule === undefined ? `${counted(signals, 'signal')}${source} voided` : `the rule ${rule} undone`;
  const ending = ended.length > 0 ? `, ending ${counted(ended.length, 'verdict')}` : '';
  const left = instead.map((verdict) => `, leaving a ${verdictTerm(verdict)}`).join('');
  return `${what} by ${actor}${ending}${left}${because(reason)}`;
}

function entryText(entry: MarkedEntry): string {
  const mark = entry.voided ? ' [void]' : 'monitored' in entry && entry.monitored ? ' [monitored]' : '';
  switch (entry.kind) {
    case 'signal':
      return `${entry.severity} signal ${entry.type}, ${amount(entry.points)} points${mark}${because(entry.reason)}`;
    case 'verdict':
      if (entry.source === 'reputation') return `${verdictTerm(entry)}${mark}: ${entry.reasons.join(', ')}`;
      return entry.source === 'rule'
        ? `${verdictTerm(entry)} by the rule ${entry.rules[0]}${mark}`
        : `${verdictTerm(entry)}${mark}${because(entry.reasons[0] ?? null)}`;
    case 'state':
      return `${entry.from} -> ${entry.to} at score ${entry.score}${mark}`;
    case 'release':
      return `${entry.outcomes.join(' and ')} released by ${entry.actor}${sparing(entry)}${because(entry.reason)}`;
    case 'void':
      return voidText(entry);
    case 'clear':
      return `cleared by ${entry.actor}${sparing(entry)}${because(entry.reason)}`;
  }
}

function decisionLines({ verdict, threshold, state, score, wouldBe }: Facts): string[] {
  const lines: string[] = [];
  if (verdict) {
    lines.push(`Verdict: ${verdictTerm(verdict)}, since ${formatTime(verdict.at)}`);
    lines.push(...verdict.reasons.map((reason) => `  ${reason}`));
  }
  if (threshold !== null) {
    const margin = score < threshold ? ', and is left only once the score is clearly below that' : '';
    lines.push(`The state ${state} begins at a score of ${threshold}${margin}.`);
  }
  if (wouldBe) {
    const term = wouldBe.verdict ? `, ${verdictTerm(wouldBe.verdict)}` : '';
    lines.push(`With everything monitored enforced: ${wouldBe.state}, score ${wouldBe.score}${term}.`);
  }
  return lines;
}

function recoveryLines({ at, recoversAt, forecast, flagged, verdict }: Facts): string[] {
  const when = (time: number): string => `in ${formatDuration(time - at)} (${formatTime(time)})`;
  const steps = forecast
    .filter((step) => step.at !== recoversAt)
    .map((step) => `Becomes ${step.state} ${when(step.at)}.`);
  if (recoversAt !== null) return [...steps, `Recovers ${when(recoversAt)} if nothing more is reported.`];
  return flagged || verdict ? [...steps, 'Does not recover unless somebody clears it.'] : steps;
}

function scoreLines({ signals, others, credit, carried, at }: Facts): string[] {
  const lines = signals.map(({ remaining, points, type, severity, decay, reason, origin, at: reported }) => {
    const source = origin === undefined ? '' : `from the ${origin} track, `;
    const facts = `${source}${severity}, ${decay} decay, ${formatDuration(at - reported)} ago`;
    return `${amount(remaining).padStart(7)} of ${amount(points)}  ${type} (${facts})${because(reason)}`;
  });
  const rest = others.count > 0 ? `${others.count} more` : 'signals that retention has removed';
  if (others.count > 0 || Math.abs(others.remaining) >= 0.5)
    lines.push(`${amount(others.remaining).padStart(7)} from ${rest}`);
  if (credit.held - credit.counted >= 0.5)
    lines.push(`Credit is limited: ${amount(credit.counted)} of its ${amount(credit.held)} points count.`);
  lines.push(...carried.map(({ origin, remaining }) => `Points from the ${origin} track: ${amount(remaining)}.`));
  return lines.length > 0 ? ['', 'Points that remain:', ...lines] : [];
}

function timelineLines({ timeline, history, track }: Facts): string[] {
  const lines = history.length === 0 ? ['Nothing is recorded on this track.'] : [];
  if (timeline.length === 0) return lines;
  const isMixed = timeline.some((entry) => entry.track !== track);
  const width = Math.max(...timeline.map((entry) => entry.track.length));
  const where = (entry: TimelineEntry): string => (isMixed ? `${entry.track.padEnd(width)}  ` : '');
  return [
    ...lines,
    '',
    'History, newest first:',
    ...timeline.map((entry) => `  ${formatTime(entry.at)}  ${where(entry)}${entryText(entry)}`),
  ];
}

export function explanationText(facts: Facts): string {
  const { subject, state, track, score, otherTracks } = facts;
  const lines = [
    `${subject} is ${state} on the ${track} track, with a score of ${score}.`,
    ...decisionLines(facts),
    ...recoveryLines(facts),
    ...otherTracks.map((other) => `On the ${other.track} track: ${other.state}, score ${other.score}.`),
    ...scoreLines(facts),
    ...timelineLines(facts),
  ];
  return lines.map((line) => printable(line, LONGEST_LINE)).join('\n');
}
