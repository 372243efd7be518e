import type { Entry } from './entry.ts';
import type { Change } from './judge.ts';
import type { Signal } from './signal.ts';
import { isAddressSubject } from './subject.ts';
import { DEFAULT_TRACK, type Track } from './track.ts';

/** The share of a signal that counts on another track. It is monitored there if it was where it was reported. */
export type Carried = Signal & { readonly origin: string; readonly monitored: boolean };

/** The tracks that a subject's points on this one count on. An address has no account, and so no `default` track. */
export function weightsFor(subject: string, { weighsOn }: Track): Track['weighsOn'] {
  return weighsOn.length > 0 && isAddressSubject(subject)
    ? weighsOn.filter(([name]) => name !== DEFAULT_TRACK)
    : weighsOn;
}

/** What a change on the track `origin` brings to a track that includes a share of it. Points go one step; credit none. */
export function carry(entries: readonly Entry[], origin: string, share: number): Change | undefined {
  const signals: Carried[] = [];
  let skipRules = false;
  for (const entry of entries) {
    if (entry.kind !== 'signal' || entry.points <= 0 || entry.origin !== undefined) continue;
    const { kind: _kind, joined: _joined, skipRules: skipped = false, ...signal } = entry;
    signals.push({ ...signal, points: signal.points * share, origin });
    skipRules = skipped;
  }
  return signals.length > 0 ? { kind: 'carry', signals, skipRules } : undefined;
}

/** What a clear or a void on the track `origin` takes back from a track that its points were carried to. */
export function carryBack(entries: readonly Entry[], origin: string): Change | undefined {
  for (const entry of entries) {
    if (entry.kind === 'clear') return { kind: 'void', origin, actor: entry.actor, reason: entry.reason };
    if (entry.kind !== 'void' || entry.signals === 0 || entry.origin !== undefined) continue;
    const { ids, detector, from, to, actor, reason } = entry;
    return { kind: 'void', origin, ids, detector, from, to, actor, reason };
  }
  return undefined;
}
