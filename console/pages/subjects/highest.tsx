import { useQuery } from '../../api/hooks.ts';
import { number } from '../../lib/format.ts';
import { useParam } from '../../lib/router.ts';
import {
  Card,
  Empty,
  Loaded,
  Meter,
  StateBadge,
  SubjectLink,
  Table,
  Time,
  Track,
  trackName,
  useFilter,
} from '../../ui/index.ts';

const MOST = 100;

export function Highest() {
  const [given] = useParam('track');
  const stats = useQuery('GET /stats', { query: { top: MOST, track: given } });
  const tracks = useQuery('GET /stats', { query: { top: 1 } }).data?.tracks ?? [];
  const [, trackFilter] = useFilter('track', 'Track', [
    ['', 'All doors'],
    ...tracks.map(({ track }) => [track, trackName(track)] as const),
  ]);
  return (
    <>
      <div className="filters">{trackFilter}</div>
      <Card flush>
        <Loaded from={stats}>
          {({ top }) =>
            top.length === 0 ? (
              <Empty icon="check" title="Nobody has a score">
                Points fade, so a subject leaves this list by itself.
              </Empty>
            ) : (
              <>
                <Table
                  label="Highest scores"
                  rows={top}
                  rowKey={({ track, subject }) => `${track} ${subject}`}
                  columns={[
                    {
                      title: 'Subject',
                      kind: 'main',
                      cell: ({ subject, track }) => <SubjectLink subject={subject} track={track} />,
                    },
                    { title: 'State', kind: 'status', cell: (standing) => <StateBadge standing={standing} /> },
                    { title: 'Door', cell: ({ track }) => <Track name={track} /> },
                    { title: 'Changed', cell: ({ evaluatedAt }) => evaluatedAt !== null && <Time at={evaluatedAt} /> },
                    {
                      title: 'Score',
                      kind: 'number',
                      cell: ({ score }) => (
                        <span className="figure">
                          <Meter share={score / (top[0]?.score ?? 0)} /> <b className="amount">{number(score)}</b>
                        </span>
                      ),
                    },
                  ]}
                />
                {top.length === MOST && <p className="card-note">These are the {MOST} highest.</p>}
              </>
            )
          }
        </Loaded>
      </Card>
    </>
  );
}
