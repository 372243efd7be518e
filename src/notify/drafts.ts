import { isoTime } from '../core/duration.ts';
import type { Entry } from '../core/entry.ts';
import { HTTP_TRACK } from '../core/track.ts';
import type { Judged } from '../engine/commit-group.ts';
import type { ListEntry } from '../engine/lists.ts';
import type { Reader } from '../store/contract.ts';
import type { Kind, Notice, NoticeEvent, VerdictFacts } from './notice.ts';
import { clipped, triggerOf, verdictFacts } from './verdict-facts.ts';

/** Something to tell of. Its notice may take a look at the ledger, so it is written only if it goes singly. */
export interface Draft extends Kind {
  readonly subject: string;
  readonly at: number;
  write(reader: Reader): Notice<NoticeEvent> | Promise<Notice<NoticeEvent>>;
}

function draftOf(entry: Entry, judged: Judged, group: readonly Judged[]): Draft | undefined {
  if (entry.kind === 'signal' || ('monitored' in entry && entry.monitored)) return undefined;
  const about = { subject: judged.command.subject, track: judged.command.track.name };
  const timestamp = isoTime(entry.at);
  const draft = (event: NoticeEvent, write: Draft['write'], trigger: string | null = null): Draft => ({
    ...about,
    at: entry.at,
    event,
    trigger,
    write,
  });
  if (entry.kind === 'verdict') {
    const trigger = triggerOf(entry, judged);
    const write: Draft['write'] = async (reader) => ({
      type: `wardline.${entry.outcome}`,
      timestamp,
      data: await verdictFacts(reader, entry, trigger, judged, group),
    });
    return draft(entry.outcome, write, trigger?.detector);
  }
  if (entry.kind === 'state') {
    const { from, to, score } = entry;
    return draft('state', () => ({ type: 'wardline.state', timestamp, data: { ...about, from, to, score } }));
  }
  const data = { ...about, actor: entry.actor, reason: entry.reason && clipped(entry.reason) };
  if (entry.kind === 'clear') return draft('clear', () => ({ type: 'wardline.clear', timestamp, data }));
  // A void is told only when it frees the subject, and then as a release.
  if (entry.outcomes.length === 0) return undefined;
  return draft('release', () => ({ type: 'wardline.release', timestamp, data: { ...data, outcomes: entry.outcomes } }));
}

/** A place on the deny list is told as a ban. It is about a range, so it has no score. */
export function draftOfDenial({ range, at, expiresAt, actor, reason }: ListEntry): Draft {
  // One client is named as it is on the ledger, where an IPv6 subject is a /64 already.
  const about = { subject: `ip:${range.replace(/\/64$/, '')}`, track: HTTP_TRACK, trigger: null };
  const data: VerdictFacts = {
    ...about,
    expiresAt: expiresAt === null ? null : isoTime(expiresAt),
    source: 'deny_list',
    rules: [],
    reasons: [clipped(reason ?? 'put on the deny list')],
    actor,
    score: 0,
    scores: [],
    request: null,
  };
  return { ...about, at, event: 'ban', write: () => ({ type: 'wardline.ban', timestamp: isoTime(at), data }) };
}

/** What there is to tell of one change in a group. Nothing that is only monitored is told. */
export function draftsOf(judged: Judged, group: readonly Judged[]): Draft[] {
  return judged.entries.flatMap((entry) => draftOf(entry, judged, group) ?? []);
}
