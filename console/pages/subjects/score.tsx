import { useQuery } from '../../api/hooks.ts';
import type { Answer } from '../../api/types.ts';
import { counted, number, words } from '../../lib/format.ts';
import { signed } from '../../ui/entry.tsx';
import { Card, Loaded, Meter, Text, Time, trackName } from '../../ui/index.ts';
import { RELOAD } from './reload.ts';

type Explanation = Answer<'GET /subjects/{subject}/explain'>;

function notesOf({ others, credit, carried, threshold, state, wouldBe }: Explanation): string[] {
  const rest = others.count > 0 ? counted(others.count, 'more signal') : 'signals that retention has removed';
  return [
    (others.count > 0 || Math.abs(others.remaining) >= 0.5) && `${signed(others.remaining)} from ${rest}.`,
    credit.held - credit.counted >= 0.5 &&
      `Credit is limited: ${number(credit.counted)} of its ${number(credit.held)} points count.`,
    ...carried.map(
      ({ origin, remaining }) => `This includes ${signed(remaining)} carried over from ${trackName(origin)}.`,
    ),
    threshold !== null && `${words(state)} begins at ${number(threshold)}.`,
    wouldBe &&
      `With everything monitored enforced: ${wouldBe.state} at ${number(wouldBe.score)}${wouldBe.verdict?.outcome === 'challenge' ? ', and challenged' : ''}.`,
  ].filter((note) => typeof note === 'string');
}

/** The signals of one type, of which there are often many alike. */
function groupsOf({ signals }: Explanation) {
  const groups = new Map<string, { type: string; count: number; points: number; remaining: number; at: number }>();
  for (const { type, points, remaining, at } of signals) {
    const group = groups.get(type) ?? { type, count: 0, points: 0, remaining: 0, at };
    groups.set(type, {
      type,
      count: group.count + 1,
      points: group.points + points,
      remaining: group.remaining + remaining,
      at: Math.max(group.at, at),
    });
  }
  return [...groups.values()].sort((a, b) => b.remaining - a.remaining);
}

function Parts({ explanation }: { readonly explanation: Explanation }) {
  const groups = groupsOf(explanation);
  const most = Math.max(...groups.map(({ remaining }) => Math.abs(remaining)));
  const notes = notesOf(explanation);
  return (
    <>
      {groups.length === 0 && <p className="card-body muted">No points remain.</p>}
      <ol className="rows">
        {groups.map(({ type, count, points, remaining, at }) => (
          <li key={type}>
            <span className={remaining < 0 ? 'gist credit' : 'gist'}>
              <span className="grow">
                <Text line>{type}</Text>
              </span>
              <Meter share={Math.abs(remaining) / most} />
              <b className="amount">{signed(remaining)}</b>
            </span>
            <small>
              {counted(count, 'signal')} worth {signed(points)} at first, {count > 1 && 'the last '}
              <Time at={at} />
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
    { params: { subject }, query: { track, limit: 100 } },
    RELOAD,
  );
  return (
    <Card title="What makes the score" actions={<small>Points left</small>} flush>
      <Loaded from={explained}>{(explanation) => <Parts explanation={explanation} />}</Loaded>
    </Card>
  );
}
