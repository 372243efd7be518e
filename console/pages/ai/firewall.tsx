import { usePaged } from '../../api/hooks.ts';
import type { Item } from '../../api/types.ts';
import { usePlace } from '../../lib/router.ts';
import { BenchChoice, BenchSearch, chosenIn } from '../../ui/bench-filters.tsx';
import { Badge, Card, type Choice, Empty, Evidence, PagedTable, SubjectLink, Text, Time } from '../../ui/index.ts';

type Entry = Item<'GET /ai/refusals'>;

const LABELS: Readonly<Record<Entry['reason'], string>> = {
  approval_needed: 'Needs approval',
  foreign_owner: "Another's data",
  invalid_arguments: 'Invalid arguments',
  unauthorized: 'Not authorised',
  standing: 'Poor standing',
  budget: 'Over budget',
  no_principal: 'Not signed in',
  rejected: 'Already rejected',
  already_tried: 'Already tried',
  too_many_pending: 'Too many pending',
  approvals_off: 'Approvals are off',
  unavailable: 'Store unavailable',
};

export const REASONS = Object.entries(LABELS) as readonly Choice<Entry['reason']>[];

function Reason({ of: { reason, enforced } }: { readonly of: Entry }) {
  return (
    <>
      <Badge tone={enforced ? 'serious' : 'neutral'}>{LABELS[reason]}</Badge>{' '}
      {!enforced && <Badge tone="accent">Monitored</Badge>}
    </>
  );
}

function Detail({ of: { detail, violations } }: { readonly of: Entry }) {
  return (
    <>
      {detail && <Text limit={200}>{detail}</Text>}
      <Evidence value={violations} />
    </>
  );
}

export function Firewall() {
  const { search } = usePlace();
  const query = {
    reason: chosenIn(search, 'reason', REASONS),
    search: search.get('q') ?? undefined,
    subject: search.get('subject') ?? undefined,
  };
  const log = usePaged('GET /ai/refusals', { query });
  const empty = (
    <Empty icon="shield" title={search.size > 0 ? 'No entry matches' : 'The firewall has stopped nothing'}>
      It logs each tool call that it refuses or corrects, and what it would have done while monitoring.
    </Empty>
  );
  return (
    <>
      <div className="bench-filters">
        <BenchSearch name="q" label="Tool" />
        <BenchChoice name="reason" label="Reason" options={[['', 'Any reason'], ...REASONS]} />
        <BenchSearch name="subject" label="Subject" />
      </div>
      <Card flush>
        <PagedTable
          label="The firewall's log"
          from={log}
          empty={empty}
          rowKey={({ id }) => id}
          columns={[
            {
              title: 'Tool',
              kind: 'main',
              cell: ({ tool }) => (
                <Text mono line>
                  {tool}
                </Text>
              ),
            },
            { title: 'Reason', cell: (each) => <Reason of={each} /> },
            { title: 'Detail', kind: 'wide', cell: (each) => <Detail of={each} /> },
            { title: 'Subject', cell: ({ subject }) => subject && <SubjectLink subject={subject} track="ai" /> },
            { title: 'When', cell: ({ at }) => <Time at={at} /> },
          ]}
        />
      </Card>
    </>
  );
}
