import { usePaged } from '../../api/hooks.ts';
import { counted } from '../../lib/format.ts';
import { href, usePlace } from '../../lib/router.ts';
import { BenchChoice, BenchSearch, chosenIn } from '../../ui/bench-filters.tsx';
import { Badge, type Choice, Empty, Notice, Text, Time } from '../../ui/index.ts';
import { BenchRow, Workbench } from '../../ui/workbench.tsx';
import { type Approval, ApprovalStatus, STATUSES } from './approval-status.tsx';
import { ApprovalView } from './approval-view.tsx';
import { useApprovalCount } from './count.tsx';

const CHOICES = [
  ['', 'Pending'],
  ['any', 'Any status'],
  ...Object.entries(STATUSES).flatMap(([status, [label]]) => (status === 'pending' ? [] : [[status, label]])),
] as unknown as readonly Choice<Approval['status'] | 'any' | ''>[];

function Row({ of }: { readonly of: Approval }) {
  return (
    <BenchRow
      title={
        <Text mono line>
          {of.tool}
        </Text>
      }
      aside={<Time at={of.requestedAt} />}
      summary={<Text line>{of.subject ?? 'Not signed in'}</Text>}
    >
      <ApprovalStatus of={of} />
      {of.holds.some(({ kind }) => kind === 'untrusted') && <Badge tone="serious">Untrusted content</Badge>}
    </BenchRow>
  );
}

export function Approvals({ id }: { readonly id: string | undefined }) {
  const { search } = usePlace();
  const status = chosenIn(search, 'status', CHOICES) ?? 'pending';
  const [subject, tool] = ['subject', 'tool'].map((name) => search.get(name) ?? undefined);
  const query = { status: status === 'any' ? undefined : status, subject, tool };
  const approvals = usePaged('GET /approvals', { query }, { every: 5000 });
  const interrupted = useApprovalCount('interrupted');
  return (
    <>
      {interrupted > 0 && status !== 'interrupted' && (
        <Notice tone="serious">
          <a href={href(['ai', 'approvals'], { status: 'interrupted' })}>{counted(interrupted, 'interrupted run')}</a>{' '}
          may or may not have had an effect.
        </Notice>
      )}
      <Workbench
        noun="call"
        from={approvals}
        current={id}
        idOf={(each) => each.id}
        hrefOf={(to) => href(['ai', 'approvals', ...(to ? [to] : [])], Object.fromEntries(search))}
        row={(each) => <Row of={each} />}
        filters={
          <>
            <BenchChoice name="status" label="Status" options={CHOICES} />
            <BenchSearch name="tool" label="Tool" />
            <BenchSearch name="subject" label="Subject" />
          </>
        }
        empty={
          <Empty icon="check" title={search.size > 0 ? 'No held call matches' : 'No call is waiting'}>
            A tool call is held when it is destructive, or when untrusted content may have steered it.
          </Empty>
        }
      >
        {id && <ApprovalView id={id} listed={approvals.data?.find((each) => each.id === id)} />}
      </Workbench>
    </>
  );
}
