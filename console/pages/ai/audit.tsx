import { useState } from 'react';
import { usePaged, useQuery } from '../../api/hooks.ts';
import type { Item } from '../../api/types.ts';
import { counted } from '../../lib/format.ts';
import { href, usePlace } from '../../lib/router.ts';
import { BenchChoice, BenchSearch, chosenIn } from '../../ui/bench-filters.tsx';
import { Card, type Choice, Empty, Facts, Loaded, Notice, Status, SubjectLink, Text, Time } from '../../ui/index.ts';
import { BenchItem, BenchRow, Workbench } from '../../ui/workbench.tsx';
import { Match } from './match.tsx';
import { sample } from './playground.tsx';

type Entry = Item<'GET /ai/audit'>;

const VERDICTS: readonly Choice<Entry['verdict'] | 'any' | ''>[] = [
  ['', 'Any match'],
  ['blocked', 'Blocked'],
  ['observed', 'Observed'],
  ['allowed', 'Allowed'],
  ['any', 'Everything'],
];
const CHANNELS: readonly Choice<Entry['channel'] | ''>[] = [
  ['', 'Any channel'],
  ['user', 'Prompts'],
  ['tool', 'Tool results'],
];
const DAYS: readonly Choice[] = [
  ['', 'Any time'],
  ['1', 'Last 24 hours'],
  ['7', 'Last 7 days'],
  ['30', 'Last 30 days'],
];
const EXCERPT = 160;

const Verdict = ({ of: { verdict } }: { readonly of: Entry }) => (
  <Status value={verdict} tone={verdict === 'observed' ? 'accent' : undefined} />
);

function Row({ of }: { readonly of: Entry }) {
  const { text, span, subject, source, at, ruleId } = of;
  return (
    <BenchRow
      title={
        <Text mono line>
          {subject ?? source ?? 'Not signed in'}
        </Text>
      }
      aside={<Time at={at} />}
      summary={
        <span className="excerpt">
          <Match text={text.slice(0, (span?.start ?? 0) + EXCERPT)} span={span} lead={24} />
        </span>
      }
    >
      <Verdict of={of} />
      {ruleId && <Text line>{ruleId}</Text>}
    </BenchRow>
  );
}

function EntryView({ id, listed }: { readonly id: string; readonly listed: Entry | undefined }) {
  const entry = useQuery('GET /ai/audit/{id}', { params: { id: Number(id) } }, { enabled: !listed });
  return (
    <Loaded from={{ ...entry, data: listed ?? entry.data }}>
      {(of) => (
        <BenchItem
          title={
            <>
              {of.channel === 'user' ? 'Prompt' : 'Tool result'} <Verdict of={of} />
            </>
          }
          description={<Time at={of.at} exact />}
          actions={
            <a
              className="button"
              href={href(['ai', 'playground'], { channel: of.channel })}
              onClick={() => sample.set(of.text)}
            >
              Try in the playground
            </a>
          }
          notices={
            of.erroredRules.length > 0 && (
              <Notice tone="warning">
                These rules failed to run: <Text mono>{of.erroredRules.join(', ')}</Text>
              </Notice>
            )
          }
        >
          <Card
            title="The text, as the audit keeps it"
            actions={<small>{counted(of.length, 'character')} as sent</small>}
          >
            <div className="code">{of.text ? <Match {...of} /> : <span className="muted">Nothing is kept.</span>}</div>
          </Card>
          <Card>
            <Facts
              of={{
                Rule: of.ruleId && <Text mono>{of.ruleId}</Text>,
                Subject: of.subject ? <SubjectLink subject={of.subject} track="ai" /> : 'Not signed in',
                Source: of.source && <Text>{of.source}</Text>,
                Conversation: of.conversation && <Text mono>{of.conversation}</Text>,
                'Rule set': <Text mono>{of.rulesetVersion}</Text>,
              }}
            />
          </Card>
        </BenchItem>
      )}
    </Loaded>
  );
}

export function Audit({ id }: { readonly id: string | undefined }) {
  const { search } = usePlace();
  const [openedAt] = useState(Date.now);
  const verdict = chosenIn(search, 'verdict', VERDICTS);
  const days = chosenIn(search, 'days', DAYS);
  const [subject, ruleId, containing] = ['subject', 'rule', 'q'].map((name) => search.get(name) ?? undefined);
  const entries = usePaged('GET /ai/audit', {
    query: {
      ...{ subject, ruleId, containing },
      verdict: verdict === 'any' ? undefined : verdict ? [verdict] : ['blocked', 'observed'],
      channel: chosenIn(search, 'channel', CHANNELS),
      from: days ? openedAt - Number(days) * 86_400_000 : undefined,
    },
  });
  return (
    <Workbench
      noun="text"
      from={entries}
      current={id}
      idOf={(each) => String(each.id)}
      hrefOf={(to) => href(['ai', 'audit', ...(to ? [to] : [])], Object.fromEntries(search))}
      row={(each) => <Row of={each} />}
      filters={
        <>
          <BenchSearch name="q" label="Containing" />
          <BenchChoice name="verdict" label="Verdict" options={VERDICTS} />
          <BenchChoice name="channel" label="Channel" options={CHANNELS} />
          <BenchChoice name="days" label="Period" options={DAYS} />
          <BenchSearch name="subject" label="Subject" />
          <BenchSearch name="rule" label="Rule" />
        </>
      }
      empty={
        <Empty icon="search" title={search.size > 0 ? 'No screened text matches' : 'No text has matched a rule'}>
          Prompts and tool results appear here once they have been screened.
        </Empty>
      }
    >
      {id && <EntryView id={id} listed={entries.data?.find((each) => String(each.id) === id)} />}
    </Workbench>
  );
}
