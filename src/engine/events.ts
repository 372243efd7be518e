import type { VoidEntry } from '../core/entry.ts';
import type { Evidence } from '../core/evidence.ts';
import type { Signal } from '../core/signal.ts';
import type { Outcome, Verdict } from '../core/verdict.ts';
import type { Judged } from './commit-group.ts';
import type { Emitter } from './emitter.ts';
import type { Warning } from './warning.ts';

interface About {
  readonly subject: string;
  readonly track: string;
  readonly at: number;
}

interface ByPerson extends About {
  readonly actor: string;
  readonly reason: string | null;
}

/** Events reach listeners in the process that made the change, after it is committed and before its actions run. */
export interface EngineEvents<State extends string = string> {
  /** Once for each stored signal. */
  signal: About & { readonly signal: Signal; readonly monitored: boolean };
  /** A change of state, for better or worse. */
  state: About & { readonly from: State; readonly to: State; readonly score: number };
  /** A challenge or a ban. */
  verdict: About & { readonly verdict: Verdict; readonly score: number; readonly context: Evidence };
  /** A challenge or ban that something in monitor mode would have brought. */
  monitoredVerdict: About & { readonly verdict: Verdict };
  release: ByPerson & { readonly outcomes: readonly Outcome[] };
  clear: ByPerson;
  /** Signals, or a rule's verdicts, were taken back. */
  void: About & Omit<VoidEntry, 'kind'>;
  /** With no listener, warnings go to `process.emitWarning`. */
  warning: Warning;
}

export function announce(events: Pick<Emitter<EngineEvents>, 'emit'>, { command, entries, standing }: Judged): void {
  for (const entry of entries) {
    const about = { subject: command.subject, track: command.track.name, at: entry.at };
    if (entry.kind === 'signal') {
      const { kind: _kind, monitored, joined: _joined, skipRules: _skipRules, ...signal } = entry;
      events.emit('signal', { ...about, signal, monitored });
    } else if (entry.kind === 'verdict') {
      const { kind: _kind, evidence: _evidence, monitored, ...verdict } = entry;
      if (monitored) events.emit('monitoredVerdict', { ...about, verdict });
      else events.emit('verdict', { ...about, verdict, score: standing.score, context: command.context });
    } else if (entry.kind === 'state') {
      if (!entry.monitored) events.emit('state', { ...about, from: entry.from, to: entry.to, score: entry.score });
    } else if (entry.kind === 'release') {
      events.emit('release', { ...about, outcomes: entry.outcomes, actor: entry.actor, reason: entry.reason });
    } else if (entry.kind === 'void') {
      const { kind: _kind, ...facts } = entry;
      events.emit('void', { ...about, ...facts });
    } else {
      events.emit('clear', { ...about, actor: entry.actor, reason: entry.reason });
    }
  }
}
