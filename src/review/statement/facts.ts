import { DAY } from '../../core/duration.ts';
import type { SignalEntry } from '../../core/entry.ts';
import { THROTTLE_DETECTOR } from '../../core/throttle.ts';
import { HTTP_TRACK, type Track } from '../../core/track.ts';
import type { Reader } from '../../store/contract.ts';
import type { Desk } from '../desk.ts';
import { isAutomatic, type Measure } from '../measure.ts';
import { behindVerdict, heldAgainst, PENALTY, signalsUpTo } from '../signals-behind.ts';

/** Counts and exact times would show where a limit lies, so a fact has only its first and last day. */
export interface StatementFact {
  readonly source: 'activity' | 'reports' | 'reputation' | 'moderator';
  readonly text: string;
  /** The start of the UTC day; null for what is not activity. */
  readonly from: number | null;
  readonly to: number | null;
}

interface Finding {
  readonly type: string;
  /** The request guard's names say what it looks for, so they are not shown. */
  readonly isRequest: boolean;
  readonly from: number;
  readonly to: number;
}

interface Grounds {
  readonly findings: readonly Finding[];
  readonly reported: boolean;
}

const MOST_FINDINGS = 10;
const REQUESTS = 'Requests that looked automated or harmful';
const BUILT_IN = new Map([
  [PENALTY, 'An earlier penalty from a moderator'],
  ['form_trap', 'Forms that seemed to be filled in by a program'],
  [THROTTLE_DETECTOR, 'Repeated failed attempts'],
]);
const OTHERS = {
  reports: 'Reports from other people',
  reputation: 'The poor record of your network address with an outside source',
  moderator: "A moderator's own review",
} as const;

const dayOf = (time: number): number => time - (time % DAY);

function findingsOf(desk: Desk, signals: readonly SignalEntry[], track: Track): Finding[] {
  const findings = new Map<string, Finding>();
  for (const { type, detector, at, origin = track.name } of signals) {
    const { from = at, to = at } = findings.get(type) ?? {};
    const isRequest = origin === HTTP_TRACK || desk.isRequestDetector(detector);
    findings.set(type, { type, isRequest, from: dayOf(Math.min(from, at)), to: dayOf(Math.max(to, at)) });
  }
  return [...findings.values()].slice(0, MOST_FINDINGS);
}

/** What a moderator's decision rests on, as it is kept with the case. */
export function groundsOf(
  desk: Desk,
  signals: readonly SignalEntry[],
  track: Track,
  at: number,
  reported: boolean,
): Grounds {
  const before = heldAgainst(signals, track, at).filter((signal) => signal.type !== PENALTY || signal.at < at);
  return { findings: findingsOf(desk, before, track), reported };
}

async function groundsFor(desk: Desk, reader: Reader, measure: Measure, now: number): Promise<Grounds> {
  const { subject, track, verdict } = measure;
  if (measure.case?.grounds) return JSON.parse(measure.case.grounds);
  const newest = await signalsUpTo(reader, subject, track.name, verdict?.at ?? now);
  const signals = verdict ? behindVerdict(newest, track, verdict) : heldAgainst(newest, track, now);
  return { findings: findingsOf(desk, signals, track), reported: false };
}

function wordsFor({ type, isRequest }: Finding, wording: ReadonlyMap<string, string>): string {
  const given = wording.get(type) ?? BUILT_IN.get(type);
  return given ?? (isRequest ? REQUESTS : `Activity recorded as "${type.replaceAll('_', ' ')}"`);
}

export async function factsOf(desk: Desk, reader: Reader, measure: Measure, now: number): Promise<StatementFact[]> {
  const { findings, reported } = await groundsFor(desk, reader, measure, now);
  const activity = new Map<string, StatementFact>();
  for (const finding of findings) {
    const text = wordsFor(finding, desk.policy().facts);
    const same = activity.get(text);
    const [from, to] = [Math.min(same?.from ?? finding.from, finding.from), Math.max(same?.to ?? 0, finding.to)];
    activity.set(text, { source: 'activity', text, from, to });
  }
  const facts = [...activity.values()];
  const add = (source: StatementFact['source'], text: string) => facts.push({ source, text, from: null, to: null });
  if (reported) add('reports', OTHERS.reports);
  if (measure.verdict?.source === 'reputation') add('reputation', OTHERS.reputation);
  if (!isAutomatic(measure)) add('moderator', OTHERS.moderator);
  if (facts.length === 0) add('activity', 'Earlier activity that looked like abuse');
  return facts;
}
