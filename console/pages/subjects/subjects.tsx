import './subjects.css';
import { usePaged } from '../../api/hooks.ts';
import { number } from '../../lib/format.ts';
import { href, useParam, usePlace } from '../../lib/router.ts';
import { worstOf } from '../../lib/standings.ts';
import {
  Card,
  Empty,
  Page,
  PagedTable,
  StateBadge,
  SubjectLink,
  Tabs,
  TextFilter,
  Time,
  Track,
} from '../../ui/index.ts';
import { Highest } from './highest.tsx';
import { Subject } from './subject.tsx';

function SubjectList() {
  const q = useParam('q')[0].trim();
  const subjects = usePaged('GET /subjects', { query: { q, limit: 50 } });
  const empty = q ? (
    <Empty icon="search" title="No subject matches">
      A search matches the start of a subject or of its id, such as user:4 or 203.0.113.
    </Empty>
  ) : (
    <Empty icon="user" title="No subjects yet">
      An account or address appears here once something is recorded about it.
    </Empty>
  );
  return (
    <>
      <div className="filters">
        <TextFilter name="q" label="Filter the subjects" placeholder="Subject, id or address" />
      </div>
      <Card flush>
        <PagedTable
          label="Subjects"
          from={subjects}
          empty={empty}
          rowKey={({ subject }) => subject}
          columns={[
            { title: 'Subject', kind: 'main', cell: ({ subject }) => <SubjectLink subject={subject} /> },
            {
              title: 'State',
              kind: 'status',
              cell({ standings }) {
                const worst = worstOf(standings);
                return worst && <StateBadge standing={worst} />;
              },
            },
            {
              title: 'Scores',
              cell: ({ standings }) =>
                standings.length > 0 && (
                  <span className="scores">
                    {standings.map(({ track, score }) => (
                      <span key={track} className="figure">
                        <Track name={track} /> <b>{number(score)}</b>
                      </span>
                    ))}
                  </span>
                ),
            },
            { title: 'First seen', cell: ({ firstSeen }) => firstSeen !== null && <Time at={firstSeen} /> },
            { title: 'Last seen', cell: ({ lastSeen }) => lastSeen !== null && <Time at={lastSeen} /> },
          ]}
        />
      </Card>
    </>
  );
}

export default function Subjects() {
  // An address typed by hand may leave the slash of a network as it is.
  const subject = usePlace().segments.slice(1).join('/');
  const isRanked = useParam('order')[0] === 'score';
  if (subject) return <Subject key={subject} name={subject} />;
  return (
    <Page title="Subjects" description="Every account and address about which something is recorded.">
      <Tabs
        label="Subjects"
        tabs={[
          { label: 'By name', href: href(['subjects']), current: !isRanked },
          { label: 'Highest scores', href: href(['subjects'], { order: 'score' }), current: isRanked },
        ]}
      />
      {isRanked ? <Highest /> : <SubjectList />}
    </Page>
  );
}
