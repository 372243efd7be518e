import { api } from '../../api/client.ts';
import { useQuery } from '../../api/hooks.ts';
import { useMay, usePrincipal } from '../../api/session.ts';
import { href } from '../../lib/router.ts';
import { DecisionForm, type Outcome } from '../../ui/decision-form.tsx';
import { Card, Facts, Loaded, Notice, Status, SubjectLink, Text, Time, toast, type Values } from '../../ui/index.ts';
import { BenchItem } from '../../ui/workbench.tsx';
import { Reports, Signals } from './evidence.tsx';
import { type Appeal, Decision, factsOf } from './outcome.tsx';
import { Standing } from './standing.tsx';
import { TermFields, wordsOf } from './terms.tsx';

const OUTCOMES: readonly Outcome<'uphold' | 'reject'>[] = [
  { value: 'uphold', label: 'Uphold', keys: 'u', hint: 'They are right. Restore them.' },
  { value: 'reject', label: 'Reject', keys: 'r', hint: 'The first decision stands.', danger: true },
];

export function AppealStatus({ of: { status } }: { readonly of: Appeal }) {
  return <Status value={status} tone={status === 'upheld' ? 'good' : undefined} />;
}

function Statement({ of: { subject, track, against } }: { readonly of: Appeal }) {
  const query = { track, case: against.case ?? undefined };
  const statement = useQuery('GET /subjects/{subject}/statement', { params: { subject }, query });
  return (
    <Card title="Their statement of reasons">
      <Loaded from={statement}>
        {(told) =>
          told ? <Text limit={4000}>{told.text}</Text> : <p className="muted">Nothing stands against them now.</p>
        }
      </Loaded>
    </Card>
  );
}

function FirstCase({ id }: { readonly id: string }) {
  return (
    <Loaded from={useQuery('GET /cases/{id}', { params: { id } })}>
      {(file) => (
        <>
          <Card title="The first decision" actions={<a href={href(['queue', 'decided', id])}>Open the case</a>}>
            <Decision of={file} />
          </Card>
          <Reports reports={file.reports} />
          <Signals of={file} />
        </>
      )}
    </Loaded>
  );
}

/** With no case there is no snapshot, so the evidence is what makes the score now. */
function FirstMeasure({ of: { subject, track, against } }: { readonly of: Appeal }) {
  const explained = useQuery('GET /subjects/{subject}/explain', { params: { subject }, query: { track } });
  const by = against.actor ? <Text>{against.actor}</Text> : 'The policy, with no person involved';
  return (
    <>
      <Card title="The first decision">
        <Facts of={{ Measure: <Status value={against.kind} />, By: by, When: <Time at={against.at} /> }} />
      </Card>
      <Loaded from={explained}>
        {({ signals, state, score }) => (
          <Signals title="What makes the score" of={{ score, snapshot: { signals, state, context: {} } }} />
        )}
      </Loaded>
    </>
  );
}

function Hearing({ of, onDecided }: { readonly of: Appeal; onDecided(): void }) {
  const mayDecide = useMay('moderator');
  async function decide(outcome: 'uphold' | 'reject', values: Values): Promise<void> {
    const body = { outcome, ...wordsOf(values) };
    const { status } = await api('POST /appeals/{id}/decision', { params: { id: of.id }, body });
    toast(`The appeal of ${of.subject} is ${status}.`);
    onDecided();
  }
  if (of.decision) return <Facts of={{ Outcome: <AppealStatus of={of} />, ...factsOf(of.decision) }} />;
  if (!mayDecide) return <p className="muted">Deciding takes the role moderator.</p>;
  return (
    <DecisionForm outcomes={OUTCOMES} onDecide={decide}>
      {() => <TermFields />}
    </DecisionForm>
  );
}

interface AppealViewProps {
  readonly id: string;
  readonly listed: Appeal | undefined;
  onDecided(): void;
}

export function AppealView({ id, listed, onDecided }: AppealViewProps) {
  const appeal = useQuery('GET /appeals/{id}', { params: { id } }, { every: 15_000 });
  const { name } = usePrincipal();
  return (
    <Loaded from={{ ...appeal, data: appeal.data ?? listed }}>
      {(of) => (
        <BenchItem
          title={
            <>
              <SubjectLink subject={of.subject} track={of.track} />
              <AppealStatus of={of} />
            </>
          }
          description={
            <>
              Appealed against a {of.against.kind} <Time at={of.filedAt} />
            </>
          }
          notices={
            !of.decision &&
            of.against.actor === name && (
              <Notice tone="warning">
                You made the first decision. A colleague must hear this appeal, unless the policy sets{' '}
                <code>review.appeals.sameModerator</code>.
              </Notice>
            )
          }
          aside={
            <>
              <Card title="Decision">
                <Hearing of={of} onDecided={onDecided} />
              </Card>
              <Standing subject={of.subject} track={of.track} />
            </>
          }
        >
          <Card title="In their words">
            <blockquote className="plea">
              <Text limit={2000}>{of.text}</Text>
            </blockquote>
          </Card>
          <Statement of={of} />
          {of.against.case ? <FirstCase id={of.against.case} /> : <FirstMeasure of={of} />}
        </BenchItem>
      )}
    </Loaded>
  );
}
