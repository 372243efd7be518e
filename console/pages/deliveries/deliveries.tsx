import { api } from '../../api/client.ts';
import { useAction, usePaged } from '../../api/hooks.ts';
import { useMay } from '../../api/session.ts';
import type { Item } from '../../api/types.ts';
import { counted } from '../../lib/format.ts';
import { useParam } from '../../lib/router.ts';
import {
  Badge,
  Button,
  Card,
  Code,
  Dialog,
  Empty,
  Facts,
  Page,
  PagedTable,
  SubjectLink,
  Text,
  Time,
  toast,
  useFilter,
} from '../../ui/index.ts';

type Delivery = Item<'GET /deliveries'>;

const STATUSES = [
  ['', 'Any status'],
  ['dead', 'Failed for good'],
  ['pending', 'Still being tried'],
] as const;
const PHASES = { enter: 'On entering a state', leave: 'On leaving a state', notice: 'A notice' };

const Progress = ({ status, attempts }: Delivery) =>
  status === 'dead' ? (
    <Badge tone="danger">Failed</Badge>
  ) : (
    <Badge tone="warning">{attempts > 0 ? 'Retrying' : 'Waiting'}</Badge>
  );

function Retry({
  deliveries,
  small,
  children,
}: {
  readonly deliveries: readonly Delivery[];
  readonly small?: boolean;
  readonly children: string;
}) {
  const { run, busy } = useAction(async () => {
    for (const { id } of deliveries) await api('POST /deliveries/{id}/retry', { params: { id } });
    toast(`${counted(deliveries.length, 'delivery', 'deliveries')} will be tried again.`);
  });
  return (
    <Button small={small} icon="retry" busy={busy} onClick={() => run()}>
      {children}
    </Button>
  );
}

function Details({ delivery, onClose }: { readonly delivery: Delivery; onClose(): void }) {
  const { id, action, phase, subject, at, dueAt, attempts, error, payload } = delivery;
  return (
    <Dialog title="Delivery" className="wide" onClose={onClose}>
      <Facts
        of={{
          Action: <Text>{action}</Text>,
          Occasion: PHASES[phase],
          Subject: subject && <SubjectLink subject={subject} />,
          Status: <Progress {...delivery} />,
          Queued: <Time at={at} exact />,
          Attempts: attempts,
          'Next attempt': dueAt !== null && <Time at={dueAt} exact />,
          'Last error': error && <Text>{error}</Text>,
          Id: <Text mono>{id}</Text>,
        }}
      />
      <Code value={payload} />
    </Dialog>
  );
}

export default function Deliveries() {
  const [status, statusFilter] = useFilter('status', 'Status', STATUSES);
  const [chosen, choose] = useParam('id');
  const deliveries = usePaged('GET /deliveries', { query: { status } }, { every: 5000 });
  const mayRetry = useMay('admin');
  const dead = deliveries.data?.filter((each) => each.status === 'dead') ?? [];
  const open = deliveries.data?.find(({ id }) => id === chosen);
  const empty = (
    <Empty icon="check" title={status ? 'No delivery has this status' : 'Everything has been delivered'}>
      A hook, webhook or mail is listed only until it succeeds.
    </Empty>
  );
  return (
    <Page
      title="Deliveries"
      description="Hooks, webhooks and mail that are still owed. A retry keeps the id, so a receiver can tell a repeat."
      actions={mayRetry && dead.length > 1 && <Retry deliveries={dead}>{`Retry the ${dead.length} failed`}</Retry>}
    >
      <div className="filters">{statusFilter}</div>
      <Card flush>
        <PagedTable
          label="Deliveries"
          from={deliveries}
          empty={empty}
          rowKey={({ id }) => id}
          columns={[
            {
              title: 'Action',
              kind: 'main',
              cell: ({ action, subject }) => (
                <span className="lines">
                  <Text line>{action}</Text>
                  {subject && <SubjectLink subject={subject} />}
                </span>
              ),
            },
            { title: 'Status', kind: 'status', cell: (row) => <Progress {...row} /> },
            { title: 'Last error', kind: 'wide', cell: ({ error }) => error && <Text line>{error}</Text> },
            { title: 'Attempts', kind: 'number', cell: ({ attempts }) => attempts },
            { title: 'Queued', cell: ({ at }) => <Time at={at} /> },
            {
              title: 'Actions',
              kind: 'actions',
              cell: (row) => (
                <>
                  {mayRetry && row.status === 'dead' && (
                    <Retry small deliveries={[row]}>
                      Retry
                    </Retry>
                  )}
                  <Button small variant="ghost" onClick={() => choose(row.id)}>
                    Details
                  </Button>
                </>
              ),
            },
          ]}
        />
      </Card>
      {open && <Details delivery={open} onClose={() => choose('')} />}
    </Page>
  );
}
