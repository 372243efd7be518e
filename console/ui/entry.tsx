import type { ReactNode } from 'react';
import type { Item } from '../api/types.ts';
import { counted, number, term } from '../lib/format.ts';
import { Badge, Status } from './badge.tsx';
import { Icon } from './icon.tsx';
import { Text } from './text.tsx';

export type Entry = Item<'GET /feed'>;
export type Verdict = Omit<
  Extract<Entry, { kind: 'verdict' }>,
  'kind' | 'monitored' | 'evidence' | 'seq' | 'subject' | 'track' | 'door'
>;

const SOURCES = {
  fatal: 'a fatal signal',
  points: 'its points',
  reputation: 'a reputation source',
  manual: 'a person',
};

/** Who or what gave a verdict. */
export const deciderOf = ({ source, rules, actor }: Verdict): string =>
  source === 'rule' ? `the rule ${rules[0]}` : ((source === 'manual' ? actor : null) ?? SOURCES[source]);

export const signed = (points: number): string => `${points < 0 ? '−' : '+'}${number(Math.abs(points))}`;

export const reasonOf = (entry: Entry): string =>
  entry.kind === 'verdict' ? entry.reasons.join('; ') : entry.kind === 'state' ? '' : (entry.reason ?? '');

function gistOf(entry: Entry): ReactNode {
  switch (entry.kind) {
    case 'signal':
      return (
        <>
          {entry.points < 0 ? <Badge tone="good">Credit</Badge> : <Status value={entry.severity} />}
          <Text line>{entry.type}</Text>
          <span className="muted">{signed(entry.points)}</span>
        </>
      );
    case 'verdict': {
      const length = entry.expiresAt === null ? 'with no end' : `for ${term(entry.expiresAt - entry.at)}`;
      return (
        <>
          {entry.monitored ? <Badge>Would {entry.outcome}</Badge> : <Status value={entry.outcome} />}
          <Text line>{`${length}, by ${deciderOf(entry)}`}</Text>
        </>
      );
    }
    case 'state':
      return (
        <>
          <Status value={entry.from} tone="neutral" />
          <Icon name="right" />
          <span className="unseen">to</span>
          <Status value={entry.to} tone={entry.monitored ? 'neutral' : undefined} />
          <span className="muted nowrap">at {number(entry.score)}</span>
        </>
      );
    case 'release':
      return (
        <>
          <Badge tone="good">Released</Badge>
          <Text line>{`from any ${entry.outcomes.join(' or ')}, by ${entry.actor}`}</Text>
        </>
      );
    case 'clear':
      return (
        <>
          <Badge tone="good">Cleared</Badge>
          <Text line>{`by ${entry.actor}`}</Text>
        </>
      );
    case 'void':
      return (
        <>
          <Badge tone="good">Undone</Badge>
          <Text
            line
          >{`${entry.rule ? `the rule ${entry.rule}` : counted(entry.signals, 'signal')}, by ${entry.actor}`}</Text>
        </>
      );
  }
}

/** An entry of the ledger in one line. */
export function EntryGist({ entry }: { readonly entry: Entry & { readonly voided?: boolean } }) {
  return (
    <span className="gist">
      {gistOf(entry)}
      {'monitored' in entry && entry.monitored && (
        <Badge tone="accent" title="Recorded in monitor mode. It changed nothing.">
          Monitored
        </Badge>
      )}
      {entry.voided && <Badge title="Kept, but it no longer counts.">Void</Badge>}
    </span>
  );
}
