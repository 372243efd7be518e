import { useQuery } from '../../api/hooks.ts';
import type { Answer } from '../../api/types.ts';
import { counted, number, words } from '../../lib/format.ts';
import { signed } from '../../ui/entry.tsx';
import { Card, Empty, Loaded, Meter, Text, Time, trackName } from '../../ui/index.ts';
import { RELOAD } from './reload.ts';

type Explanation = Answer<'GET /subjects/{subject}/explain'>;

function notesOf({ others, credit, carried, threshold, state, wouldBe }: Explanation): string[] {
  const rest = others.count > 0 ? counted(others.count, 'more signal') : 'signals that retention has removed';
  return [
    (others.count > 0 || Math.abs(others.remaining) >= 0.5) && `${signed(others.remaining)} from ${rest}.`,
    credit.held - credit.counted >= 0.5 &&
      `Credit is limited: ${number(credit.counted)} of its ${number(credit.held)} points count.`,
    ...carried.map(
      ({ origin, remaining }) => `${number(remaining)} of the score is carried over from ${trackName(origin)}.`,
    ),
    threshold !== null && `${words(state)} begins at ${number(threshold)}.`,
    wouldBe &&
      `With everything monitored enforced: ${wouldBe.state} at ${number(wouldBe.score)}${wouldBe.verdict ? `, under a ${wouldBe.verdict.outcome}` : ''}.`,
  ].filter((note) => typeof note === 'string');
}

function Parts({ explanation }: { readonly explanation: Explanation }) {
  const { signals } = explanation;
  const most = Math.max(...signals.map(({ remaining }) => Math.abs(remaining)));
  const notes = notesOf(explanation);
  return (
    <>
      {signals.length === 0 && <Empty icon="check" title="No points remain" />}
      <ol className="rows">
        {signals.map(({ type, severity, points, remaining, decay, at }, place) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: two signals may be alike in everything.
          <li key={place}>
            <span className="gist">
              <span className="grow">
                <Text line>{type}</Text>
              </span>
              <Meter share={Math.abs(remaining) / most} />
              <b className="amount">{number(remaining)}</b>
            </span>
            <small>
              {points < 0 ? 'Credit' : words(severity)} · {signed(points)} <Time at={at} /> ·{' '}
              {decay === 'none' ? 'does not fade' : `${words(decay).toLowerCase()} decay`}
            </small>
          </li>
        ))}
      </ol>
      {notes.length > 0 && (
        <p className="card-note">
          <Text>{notes.join('\n')}</Text>
        </p>
      )}
    </>
  );
}

export function Score({ subject, track }: { readonly subject: string; readonly track: string }) {
  const explained = useQuery(
    'GET /subjects/{subject}/explain',
    { params: { subject }, query: { track, limit: 6 } },
    RELOAD,
  );
  return (
    <Card title="What makes the score" actions={<small>Points left</small>} flush>
      <Loaded from={explained}>{(explanation) => <Parts explanation={explanation} />}</Loaded>
    </Card>
  );
}
