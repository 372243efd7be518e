import { useState } from 'react';
import { api } from '../../api/client.ts';
import { useAction, usePaged } from '../../api/hooks.ts';
import type { Answer } from '../../api/types.ts';
import { counted, number, term, words } from '../../lib/format.ts';
import {
  Button,
  Card,
  Empty,
  FormDialog,
  Input,
  PagedTable,
  Table,
  Text,
  Time,
  toast,
  type Values,
} from '../../ui/index.ts';

type Pruning = Answer<'POST /prune'>;

const totalOf = ({ kinds }: Pruning): number => Object.values(kinds).reduce((sum, { removed }) => sum + removed, 0);

const summaryOf = ({ kinds }: Pruning): string =>
  Object.entries(kinds)
    .flatMap(([kind, { removed }]) => (removed > 0 ? [`${words(kind)} ${number(removed)}`] : []))
    .join(' · ') || 'Nothing was due';

function Runs() {
  const runs = usePaged('GET /prunings');
  return (
    <Card title="Past runs" flush>
      <PagedTable
        label="Past runs"
        from={runs}
        empty={
          <Empty icon="history" title="Retention has removed nothing yet">
            A run in the background is listed only if it removes something.
          </Empty>
        }
        rowKey={({ id }) => id}
        columns={[
          { title: 'What went', kind: 'main', cell: summaryOf },
          { title: 'Reason', kind: 'wide', cell: ({ reason }) => reason && <Text limit={200}>{reason}</Text> },
          { title: 'By', kind: 'name', cell: ({ actor }) => <Text line>{actor}</Text> },
          { title: 'When', cell: ({ at }) => <Time at={at} /> },
          { title: 'Removed', kind: 'number', cell: (row) => number(totalOf(row)) },
        ]}
      />
    </Card>
  );
}

export function Retention() {
  const [preview, setPreview] = useState<Pruning>();
  const [isConfirming, setConfirming] = useState(false);
  const dryRun = useAction(async () => setPreview(await api('POST /prune', { body: { dryRun: true } })), {
    changes: false,
  });
  const due = preview ? totalOf(preview) : 0;
  async function prune(values: Values): Promise<void> {
    const done = await api('POST /prune', { body: { reason: values('reason') || undefined } });
    setPreview(undefined);
    toast(`Retention removed ${counted(totalOf(done), 'record')}.`);
  }
  return (
    <>
      <Card
        title="What is due"
        description="Retention runs by itself, on the terms in the policy."
        flush
        actions={
          <>
            <Button small icon="eye" busy={dryRun.busy} onClick={() => dryRun.run()}>
              Dry run
            </Button>
            {due > 0 && (
              <Button small variant="danger" onClick={() => setConfirming(true)}>
                Remove {counted(due, 'record')}
              </Button>
            )}
          </>
        }
      >
        {preview ? (
          <Table
            label="What is due"
            rows={Object.entries(preview.kinds).sort(([, a], [, b]) => b.removed - a.removed)}
            rowKey={([kind]) => kind}
            columns={[
              { title: 'Kind of data', kind: 'main', cell: ([kind]) => words(kind) },
              {
                title: 'Kept for',
                cell: ([, { cutoff }]) =>
                  cutoff === null ? 'Ever' : cutoff < preview.at ? term(preview.at - cutoff) : 'As needed',
              },
              { title: 'Would go', kind: 'number', cell: ([, { removed }]) => number(removed) },
            ]}
          />
        ) : (
          <Empty icon="clock" title="Start with a dry run">
            It shows how long each kind of data is kept and how much would go now, and changes nothing.
          </Empty>
        )}
      </Card>
      <Runs />
      {isConfirming && (
        <FormDialog
          title={`Remove ${counted(due, 'record')}?`}
          description="No score changes. This cannot be undone."
          submit="Remove"
          danger
          onSubmit={prune}
          onClose={() => setConfirming(false)}
        >
          <Input label="Reason" name="reason" maxLength={2000} />
        </FormDialog>
      )}
    </>
  );
}
