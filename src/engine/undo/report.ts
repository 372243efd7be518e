import type { VoidEntry } from '../../core/entry.ts';
import { type Standing, standingOf } from '../../core/standing.ts';
import type { Judged } from '../commit-group.ts';

type Brief = Pick<Standing, 'state' | 'score' | 'verdict'>;

/** What an undo does to one subject on one track. */
export interface UndoneSubject extends Pick<VoidEntry, 'signals' | 'ended' | 'instead'> {
  readonly subject: string;
  readonly track: string;
  readonly before: Brief;
  readonly after: Brief;
  /** Whether it was flagged or under a verdict, and now is neither. */
  readonly recovered: boolean;
}

export interface UndoReport {
  readonly dryRun: boolean;
  /** The period, in milliseconds since the epoch. */
  readonly from: number;
  readonly to: number;
  /** How many signals became void. One that counted on two tracks counts twice. */
  readonly signals: number;
  /** How many verdicts were taken back, including those that had run out or were only monitored. */
  readonly verdicts: number;
  /** How many of `subjects` recovered. */
  readonly recovered: number;
  /** In order of subject and track. Those that an earlier run dealt with are not here. */
  readonly subjects: readonly UndoneSubject[];
  /** Tracks where it found something, but which this policy lacks. They are left as they are. */
  readonly skippedTracks: readonly string[];
}

export type Voided = Pick<Judged, 'command' | 'before' | 'profile' | 'entries'>;

const briefOf = ({ state, score, verdict }: Standing): Brief => ({ state, score, verdict });
const isFree = ({ flagged, verdict }: Standing): boolean => !flagged && verdict === null;

export function undoneSubject({ command, before, profile, entries }: Voided): UndoneSubject | undefined {
  const entry = entries.find((each) => each.kind === 'void');
  if (!entry) return undefined;
  const { subject, track, at } = command;
  const was = standingOf(subject, before, track, at);
  const is = standingOf(subject, profile, track, at);
  const { signals, ended, instead } = entry;
  const recovered = !isFree(was) && isFree(is);
  return { subject, track: track.name, before: briefOf(was), after: briefOf(is), recovered, signals, ended, instead };
}

export function totalsOf(subjects: readonly UndoneSubject[]): Pick<UndoReport, 'signals' | 'verdicts' | 'recovered'> {
  return {
    signals: subjects.reduce((sum, { signals }) => sum + signals, 0),
    verdicts: subjects.reduce((sum, { ended }) => sum + ended.length, 0),
    recovered: subjects.filter(({ recovered }) => recovered).length,
  };
}
