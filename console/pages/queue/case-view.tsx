import { api } from '../../api/client.ts';
import { useAction, useQuery } from '../../api/hooks.ts';
import { useMay, usePrincipal } from '../../api/session.ts';
import { href, navigate } from '../../lib/router.ts';
import { useShortcuts } from '../../lib/shortcuts.ts';
import { useStore } from '../../lib/store.ts';
import { DecisionForm, leaveOnEscape } from '../../ui/decision-form.tsx';
import { Button, Card, Loaded, Notice, Select, SubjectLink, Text, Time } from '../../ui/index.ts';
import { BenchItem } from '../../ui/workbench.tsx';
import { CaseStatus } from './case-row.tsx';
import { Notes, Reports, Signals } from './evidence.tsx';
import { hold, settled } from './held-decision.ts';
import { Decision, Reopen } from './outcome.tsx';
import { Standing } from './standing.tsx';
import { type Case, OUTCOMES, PRIORITIES, TermFields, termsOf } from './terms.tsx';

interface CaseViewProps {
  readonly id: string;
  /** The list's copy, which is shown while the rest loads. */
  readonly listed: Case | undefined;
  readonly hasKeys?: boolean;
  onDecided?(): void;
}

function Handling({ of: { id, claim, priority } }: { readonly of: Case }) {
  const isMine = claim?.actor === usePrincipal().name;
  const params = { id };
  const toggle = useAction((takeOver: boolean) =>
    isMine
      ? api('POST /cases/{id}/unclaim', { params })
      : api('POST /cases/{id}/claim', { params, body: { takeOver } }),
  );
  const move = useAction((to: Case['priority']) =>
    api('POST /cases/{id}/priority', { params, body: { priority: to } }),
  );
  const isTaken = claim !== null && !isMine;
  // Taking over takes a press of its button, so that nobody does it out of habit.
  useShortcuts('Claim', [{ keys: 'c', label: 'Claim, or give up the claim', run: () => toggle.run(false) }]);
  return (
    <>
      <Select
        hideLabel
        label="Priority of this case"
        value={priority}
        options={PRIORITIES}
        onKeyDown={leaveOnEscape}
        onChange={({ target }) => move.run(target.value as Case['priority'])}
      />
      <Button
        icon={isMine ? 'unlock' : 'lock'}
        keys={isTaken ? undefined : 'c'}
        busy={toggle.busy}
        onClick={() => toggle.run(isTaken)}
      >
        {isTaken ? 'Take over' : isMine ? 'Unclaim' : 'Claim'}
      </Button>
    </>
  );
}

function Deciding({ of, hasKeys, onDecided }: { readonly of: Case } & Pick<CaseViewProps, 'hasKeys' | 'onDecided'>) {
  const mayDecide = useMay('moderator');
  const { name } = usePrincipal();
  if (useStore(settled).has(of.id)) return <p className="muted">Your decision is being recorded.</p>;
  if (!mayDecide) return <p className="muted">Deciding takes the role moderator.</p>;
  if (of.claim && of.claim.actor !== name)
    return <p className="muted">A colleague is working on this case. To decide it, take it over.</p>;
  return (
    <DecisionForm
      outcomes={OUTCOMES}
      hasKeys={hasKeys}
      onDecide={(outcome, values) => hold({ about: of, terms: termsOf(outcome, values) }).then(onDecided)}
    >
      {(outcome) => <TermFields outcome={outcome} />}
    </DecisionForm>
  );
}

function Conflict({ of: { id, claim, decision, status } }: { readonly of: Case }) {
  const { name } = usePrincipal();
  const isOurs = useStore(settled).has(id);
  if (claim && claim.actor !== name)
    return (
      <Notice tone="warning" icon="lock">
        <Text>{claim.actor}</Text> has claimed this case. The claim ends <Time at={claim.until} /> unless they go on.
      </Notice>
    );
  if (!decision || isOurs) return null;
  return (
    <Notice>
      This case has left the queue. <Text>{decision.actor}</Text> closed it as {status} <Time at={decision.at} />.
    </Notice>
  );
}

export function CaseView({ id, listed, hasKeys, onDecided }: CaseViewProps) {
  const file = useQuery('GET /cases/{id}', { params: { id } }, { every: 10_000 });
  const mayDecide = useMay('moderator');
  const shown = file.data ?? listed;
  const toSubject = () => shown && navigate(href(['subjects', shown.subject], { track: shown.track }));
  useShortcuts('Case', [{ keys: 's', label: 'Go to the subject', run: toSubject }]);
  return (
    <Loaded from={{ ...file, data: shown }}>
      {(of) => (
        <BenchItem
          title={
            <>
              <SubjectLink subject={of.subject} track={of.track} />
              <CaseStatus of={of} />
            </>
          }
          description={
            <>
              <Text limit={200}>{of.reason}</Text> · opened <Time at={of.openedAt} />{' '}
              {of.openedBy && <Text>{`by ${of.openedBy}`}</Text>}
            </>
          }
          actions={mayDecide && (of.decision ? <Reopen of={of} /> : <Handling of={of} />)}
          notices={onDecided && <Conflict of={of} />}
          aside={
            <>
              <Card title="Decision">
                {of.decision ? (
                  <Decision of={of} appeals={file.data?.appeals} />
                ) : (
                  <Deciding {...{ of, hasKeys, onDecided }} />
                )}
              </Card>
              <Notes id={id} notes={file.data?.notes ?? []} />
            </>
          }
        >
          <Standing subject={of.subject} track={of.track} />
          <Reports reports={file.data?.reports ?? []} />
          <Signals of={of} />
        </BenchItem>
      )}
    </Loaded>
  );
}
