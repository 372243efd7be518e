import { useState } from 'react';
import { api } from '../../api/client.ts';
import { useQuery } from '../../api/hooks.ts';
import { useMay } from '../../api/session.ts';
import { href } from '../../lib/router.ts';
import { DecisionForm, type Outcome } from '../../ui/decision-form.tsx';
import {
  Badge,
  Card,
  Code,
  CopyButton,
  Evidence,
  Facts,
  Input,
  Loaded,
  Notice,
  SubjectLink,
  Text,
  Time,
  type Values,
} from '../../ui/index.ts';
import { BenchItem } from '../../ui/workbench.tsx';
import { type Approval, ApprovalStatus, STATUSES } from './approval-status.tsx';

const OUTCOMES: readonly Outcome<'approve' | 'reject'>[] = [
  { value: 'approve', label: 'Approve', keys: 'a', hint: 'It runs once, with exactly these arguments.' },
  { value: 'reject', label: 'Reject', keys: 'r', hint: 'It never runs.', danger: true },
];

function Deciding({ of }: { readonly of: Approval }) {
  const mayDecide = useMay('moderator');
  function decide(outcome: 'approve' | 'reject', values: Values) {
    // The server holds an approval to the arguments that were on screen.
    const shown = outcome === 'approve' ? of.arguments : undefined;
    const body = { outcome, note: values('note').trim() || undefined, arguments: shown };
    return api('POST /approvals/{id}/decision', { params: { id: of.id }, body });
  }
  if (!mayDecide) return <p className="muted">Deciding takes the role moderator.</p>;
  return (
    <DecisionForm outcomes={OUTCOMES} onDecide={decide}>
      {() => <Input name="note" label="Note" placeholder="For the record" maxLength={2000} />}
    </DecisionForm>
  );
}

function Course({ of: { decidedBy, decidedAt, note, startedAt, endedAt } }: { readonly of: Approval }) {
  return (
    <Facts
      of={{
        By: decidedBy && <Text>{decidedBy}</Text>,
        Decided: decidedAt !== null && <Time at={decidedAt} />,
        Note: note && <Text>{note}</Text>,
        Started: startedAt !== null && <Time at={startedAt} />,
        Ended: endedAt !== null && <Time at={endedAt} />,
      }}
    />
  );
}

function Holds({ holds }: Pick<Approval, 'holds'>) {
  return (
    <Card title="Why it was held">
      <ul className="stack">
        {holds.map(({ kind, reason, sources }) => (
          <li key={`${kind} ${reason}`} className="hold">
            <Badge tone={kind === 'untrusted' ? 'serious' : 'warning'}>
              {kind === 'untrusted' ? 'Untrusted content' : 'Destructive'}
            </Badge>
            <Text>{reason}</Text>
            {sources.length > 0 && <Evidence value={{ sources: sources.join('\n') }} />}
          </li>
        ))}
      </ul>
    </Card>
  );
}

function Asker({ of: { subject, owners, conversation, callId } }: { readonly of: Approval }) {
  const prompts = subject && <a href={href(['ai', 'audit'], { subject, verdict: 'any' })}>Their prompts</a>;
  return (
    <Card title="Who asked" actions={prompts}>
      <Facts
        of={{
          Subject: subject ? <SubjectLink subject={subject} track="ai" /> : 'Not signed in',
          Owns: Object.keys(owners).length > 0 && <Evidence value={owners} />,
          Conversation: conversation && <Text mono>{conversation}</Text>,
          Call: callId && <Text mono>{callId}</Text>,
        }}
      />
    </Card>
  );
}

export function ApprovalView({ id, listed }: { readonly id: string; readonly listed: Approval | undefined }) {
  const [isUnderWay, setUnderWay] = useState(false);
  const approval = useQuery('GET /approvals/{id}', { params: { id } }, { every: isUnderWay ? 500 : 5000 });
  const shown = approval.data ?? listed;
  if (isUnderWay !== (shown?.status === 'approved' || shown?.status === 'running')) setUnderWay(!isUnderWay);
  return (
    <Loaded from={{ ...approval, data: shown }}>
      {(of) => (
        <BenchItem
          title={
            <>
              <Text mono>{of.tool}</Text>
              <ApprovalStatus of={of} />
            </>
          }
          description={
            <>
              Held <Time at={of.requestedAt} />
            </>
          }
          notices={
            of.status !== 'pending' && (
              <div role="status">
                <Notice tone={STATUSES[of.status][1]}>{STATUSES[of.status][2]}</Notice>
              </div>
            )
          }
          aside={<Card title="Decision">{of.status === 'pending' ? <Deciding of={of} /> : <Course of={of} />}</Card>}
        >
          <Card
            title="Exact arguments"
            actions={<CopyButton label="Copy the arguments" text={JSON.stringify(of.arguments, null, 2)} />}
          >
            {/* Never cut: what is approved must all have been in view. */}
            <Code value={JSON.stringify(of.arguments, null, 2)} limit={Number.POSITIVE_INFINITY} />
          </Card>
          {(of.status === 'done' || of.error !== null) && (
            <Card title={of.error === null ? 'What it returned' : 'What went wrong'}>
              <Code value={of.error ?? of.result} />
            </Card>
          )}
          <Holds holds={of.holds} />
          <Asker of={of} />
        </BenchItem>
      )}
    </Loaded>
  );
}
