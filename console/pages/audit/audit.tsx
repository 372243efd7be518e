import { usePaged } from '../../api/hooks.ts';
import type { Item } from '../../api/types.ts';
import { words } from '../../lib/format.ts';
import { hrefWith, useParam } from '../../lib/router.ts';
import {
  Button,
  Card,
  Empty,
  Page,
  PagedTable,
  Status,
  SubjectLink,
  Text,
  TextFilter,
  Time,
  useFilter,
} from '../../ui/index.ts';

type Deed = Item<'GET /audit-trail'>;

const OUTCOMES = [
  ['', 'Any outcome'],
  ['done', 'Done'],
  ['denied', 'Denied'],
  ['failed', 'Failed'],
] as const;
const WAYS = { session: 'console', token: 'token', host: 'host app', command: 'command line' };

function Who({ actor, via, address }: Deed) {
  return (
    <span className="lines">
      <a className="quiet" href={hrefWith({ actor })}>
        <Text line>{actor}</Text>
      </a>
      <small>
        <Text line>{[WAYS[via], address].filter(Boolean).join(' · ')}</Text>
      </small>
    </span>
  );
}

function About({ subject, target, details, code }: Deed) {
  const facts = Object.entries({ ...details, error: code }).flatMap(([name, value]) =>
    value === null ? [] : [`${name}: ${value}`],
  );
  if (!subject && !target && facts.length === 0) return null;
  return (
    <span className="lines">
      {(subject || target) && (
        <span className="gist">
          {subject && <SubjectLink subject={subject} />}
          {target && (
            <Text mono line>
              {target}
            </Text>
          )}
        </span>
      )}
      <small>{facts.length > 0 && <Text limit={200}>{facts.join(' · ')}</Text>}</small>
    </span>
  );
}

export default function Audit() {
  const [outcome, outcomeFilter] = useFilter('outcome', 'Outcome', OUTCOMES);
  const [action, setAction] = useParam('action');
  const query = { actor: useParam('actor')[0].trim(), subject: useParam('subject')[0].trim(), action, outcome };
  const trail = usePaged('GET /audit-trail', { query });
  const empty = (
    <Empty icon="history" title={Object.values(query).some(Boolean) ? 'Nothing matches' : 'Nothing has been done yet'}>
      Sign-ins, decisions, changes and exports are recorded. A filter takes a whole name.
    </Empty>
  );
  return (
    <Page
      title="Audit trail"
      description="Who did what, and how it ended. Press a name or an action to see only those."
    >
      <div className="filters">
        <TextFilter name="actor" label="Actor" />
        <TextFilter name="subject" label="Subject" />
        {outcomeFilter}
        {action && (
          <Button icon="close" title="Remove this filter" onClick={() => setAction('')}>
            <Text line limit={40}>
              {words(action)}
            </Text>
          </Button>
        )}
      </div>
      <Card flush>
        <PagedTable
          label="Audit trail"
          from={trail}
          empty={empty}
          rowKey={({ id }) => id}
          columns={[
            { title: 'When', cell: ({ at }) => <Time at={at} /> },
            { title: 'Who', kind: 'main', cell: (row) => <Who {...row} /> },
            {
              title: 'Action',
              cell: (row) => (
                <a className="quiet nowrap" href={hrefWith({ action: row.action })}>
                  {words(row.action)}
                </a>
              ),
            },
            { title: 'About', kind: 'wide', cell: (row) => <About {...row} /> },
            { title: 'Outcome', kind: 'status', cell: (row) => <Status value={row.outcome} /> },
          ]}
        />
      </Card>
    </Page>
  );
}
