import { useState } from 'react';
import { api } from '../../api/client.ts';
import type { Answer, Body } from '../../api/types.ts';
import { counted, exactTime, number } from '../../lib/format.ts';
import { Track } from '../../ui/door.tsx';
import {
  Button,
  Card,
  Empty,
  FormDialog,
  Input,
  Notice,
  Stat,
  SubjectLink,
  spelled,
  Table,
  Text,
  Time,
  type Values,
} from '../../ui/index.ts';
import { Move } from '../../ui/move.tsx';

const PAGE = 100;

export interface Run {
  readonly asked: Body<'POST /undo'>;
  readonly report: Answer<'POST /undo'>;
}

function Subjects({ subjects }: Pick<Run['report'], 'subjects'>) {
  const [most, setMost] = useState(PAGE);
  return (
    <>
      <Table
        label="Subjects"
        rows={subjects.slice(0, most)}
        rowKey={(_, index) => index}
        columns={[
          { title: 'Subject', kind: 'main', cell: (each) => <SubjectLink {...each} /> },
          { title: 'Track', cell: ({ track }) => <Track name={track} /> },
          { title: 'Standing', kind: 'wide', cell: (each) => <Move {...each} /> },
          subjects.some(({ instead }) => instead.length > 0) && {
            title: 'In its place',
            cell: ({ instead }) =>
              instead.map(({ outcome, expiresAt }) => (
                <div key={`${outcome} ${expiresAt}`}>
                  A {outcome} that {expiresAt === null ? 'never ends' : 'ends'} {expiresAt && <Time at={expiresAt} />}
                </div>
              )),
          },
          { title: 'Signals', kind: 'number', cell: ({ signals }) => number(signals) },
          { title: 'Verdicts', kind: 'number', cell: ({ ended }) => number(ended.length) },
        ]}
      />
      {subjects.length > most && (
        <div className="more">
          <Button small onClick={() => setMost(most + PAGE)}>
            Show more
          </Button>
        </div>
      )}
    </>
  );
}

export function UndoReport({ asked, report, onRun }: Run & { onRun(run: Run): void }) {
  const [isAsking, setAsking] = useState(false);
  const { dryRun, from, to, subjects, skippedTracks } = report;
  const people = new Set(subjects.map(({ subject }) => subject)).size;
  const whom = counted(people, 'subject');
  async function undo(values: Values): Promise<void> {
    // The dry run's own period, so that nothing newer than what was shown is undone.
    onRun({ asked, report: await api('POST /undo', { body: { ...asked, from, to, reason: values('reason') } }) });
  }
  const confirm = dryRun && subjects.length > 0 && (
    <Button variant="danger" icon="undo" onClick={() => setAsking(true)}>
      Undo for {whom}
    </Button>
  );
  return (
    <>
      <div className="stats" role="status">
        <Stat label="Subjects" value={number(people)} />
        <Stat label={dryRun ? 'Signals to void' : 'Signals voided'} value={number(report.signals)} />
        <Stat label={dryRun ? 'Verdicts to end' : 'Verdicts ended'} value={number(report.verdicts)} />
        <Stat label={dryRun ? 'Would recover' : 'Recovered'} value={number(report.recovered)} />
      </div>
      {skippedTracks.length > 0 && (
        <Notice tone="warning">
          These tracks are no longer in the policy, and are left alone: <Text>{skippedTracks.join(', ')}</Text>
        </Notice>
      )}
      <Card
        flush
        title={dryRun ? 'Dry run: nothing has changed' : `Undone for ${whom}`}
        description={`${exactTime(from)} to ${exactTime(to)}`}
        actions={confirm}
      >
        {subjects.length > 0 ? (
          <Subjects subjects={subjects} />
        ) : (
          <Empty icon="search" title="Nothing to undo in this period" />
        )}
      </Card>
      {isAsking && (
        <FormDialog
          danger
          title={`Undo ${spelled(asked.detector ?? asked.rule ?? '')} for ${whom}?`}
          description="An undo cannot itself be undone. Each subject's ledger records who did it and why."
          submit="Undo"
          onSubmit={undo}
          onClose={() => setAsking(false)}
        >
          <Input name="reason" label="Reason" required maxLength={2000} />
        </FormDialog>
      )}
    </>
  );
}
