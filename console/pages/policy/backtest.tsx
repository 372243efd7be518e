import { fetchJson } from '../../api/client.ts';
import { type Resource, useResource } from '../../api/resource.ts';
import type { Answer } from '../../api/types.ts';
import { counted, number } from '../../lib/format.ts';
import { Track, trackName } from '../../ui/door.tsx';
import { Card, Empty, Loaded, Notice, Stat, Status, SubjectLink, Table, Text } from '../../ui/index.ts';
import { Move } from '../../ui/move.tsx';

type Result = Answer<'POST /backtest'>;
type Difference = Result['differences'][number];

const TONES = { stricter: 'serious', milder: 'good', mixed: 'warning' } as const;

/** Never the result for another text or another version in force. Leaving the page stops it on the server. */
export function useBacktest(text: string, against: number, enabled: boolean): Resource<Result> {
  const load = (signal: AbortSignal) => fetchJson<Result>('POST /backtest', { body: { text } }, signal);
  const result = useResource(`backtest/${against}?${text}`, load, { enabled });
  return { ...result, data: result.stale ? undefined : result.data };
}

function pastOf({ gainedCount, lostCount, before, after }: Difference): string {
  const parts = [
    gainedCount > 0 && `${counted(gainedCount, 'verdict')} gained`,
    lostCount > 0 && `${counted(lostCount, 'verdict')} lost`,
    before.worstState !== after.worstState && `at worst ${after.worstState}, not ${before.worstState}`,
  ];
  return parts.filter(Boolean).join('; ');
}

function Changes({ of: { moves, verdicts, differences, truncated, totals } }: { readonly of: Result }) {
  const track = { title: 'Track', cell: (row: { track: string }) => <Track name={row.track} /> };
  return (
    <>
      <div className="columns">
        {moves.length > 0 && (
          <Card flush title="Who would be in another state now">
            <Table
              label="Moves"
              rows={moves}
              rowKey={(_, index) => index}
              columns={[
                {
                  title: 'Move',
                  kind: 'main',
                  cell: ({ from, to }) => <Move before={{ state: from }} after={{ state: to }} />,
                },
                track,
                { title: 'Subjects', kind: 'number', cell: ({ subjects }) => number(subjects) },
              ]}
            />
          </Card>
        )}
        {verdicts.length > 0 && (
          <Card flush title="Verdicts over the whole history">
            <Table
              label="Verdicts"
              rows={verdicts}
              rowKey={(_, index) => index}
              columns={[
                {
                  title: 'Decided by',
                  kind: 'main',
                  cell: (row) => (
                    <Text line>{`${row.rule ?? row.source}: ${row.outcome} on ${trackName(row.track)}`}</Text>
                  ),
                },
                { title: 'Gained', kind: 'number', cell: ({ gained }) => number(gained) },
                { title: 'Lost', kind: 'number', cell: ({ lost }) => number(lost) },
              ]}
            />
          </Card>
        )}
      </div>
      <Card
        flush
        title="Who would be treated differently"
        actions={
          truncated && (
            <small>
              The gravest {differences.length} of {number(totals.different)}
            </small>
          )
        }
      >
        <Table
          label="Differences"
          rows={differences}
          rowKey={(_, index) => index}
          columns={[
            { title: 'Subject', kind: 'main', cell: (row) => <SubjectLink {...row} /> },
            track,
            { title: 'Change', cell: ({ direction }) => <Status value={direction} tone={TONES[direction]} /> },
            { title: 'Now', cell: (row) => <Move {...row} /> },
            { title: 'In the past', cell: (row) => <Text>{pastOf(row)}</Text> },
          ]}
        />
      </Card>
    </>
  );
}

/** The result in a sentence, to stand beside the button that applies it. */
export function Outlook({ of: { totals, caveats } }: { readonly of: Result }) {
  const { different, stricter, mixed, subjects } = totals;
  return (
    <Notice icon="history" tone={stricter + mixed + caveats.length > 0 ? 'warning' : 'neutral'}>
      In the backtest, {number(different)} of {counted(subjects, 'subject')} would fare differently
      {stricter + mixed > 0 && `, ${number(stricter + mixed)} of them worse`}.
      {caveats.length > 0 && ` It has ${counted(caveats.length, 'caveat')}.`}
    </Notice>
  );
}

export function Backtest({ from }: { readonly from: Resource<Result> }) {
  if (!from.data && !from.error)
    return (
      <Notice icon="history" action={<span className="spinner" />}>
        The backtest is judging the recorded history under both policies.
      </Notice>
    );
  return (
    <Loaded from={from}>
      {(result) => {
        const { totals, caveats } = result;
        return (
          <>
            <div className="stats" role="status">
              <Stat
                label="Treated differently"
                value={number(totals.different)}
                hint={`of ${counted(totals.subjects, 'subject')}`}
              />
              <Stat
                label="Stricter"
                value={number(totals.stricter)}
                hint={totals.mixed > 0 && `and ${number(totals.mixed)} mixed`}
              />
              <Stat label="Milder" value={number(totals.milder)} />
              <Stat
                label="Verdicts gained"
                value={number(totals.verdictsGained)}
                hint={`${number(totals.verdictsLost)} lost`}
              />
              <Stat label="Signals reweighed" value={number(totals.reweighed)} hint={`of ${number(totals.signals)}`} />
            </div>
            {caveats.map(({ message }) => (
              <Notice key={message} tone="warning">
                <Text>{message}</Text>
              </Notice>
            ))}
            {totals.different > 0 ? (
              <Changes of={result} />
            ) : (
              <Card>
                <Empty icon="check" title="Nobody on record would have been treated differently">
                  A backtest judges again what was recorded. It cannot find what a new detector would have seen.
                </Empty>
              </Card>
            )}
          </>
        );
      }}
    </Loaded>
  );
}
