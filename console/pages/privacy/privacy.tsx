import { useState } from 'react';
import { api } from '../../api/client.ts';
import { useAction, usePaged } from '../../api/hooks.ts';
import { number } from '../../lib/format.ts';
import { href, useParam, usePlace } from '../../lib/router.ts';
import { NotFound } from '../../shell/not-found.tsx';
import { Badge, Button, Card, Empty, Input, Page, PagedTable, Tabs, Text, TextFilter, Time } from '../../ui/index.ts';
import { Retention } from './retention.tsx';
import { BAN_FATES, EraseDialog, exportSubject } from './subject-rights.tsx';

function Requests() {
  const [text, setText] = useState('');
  const [erasing, setErasing] = useState<string>();
  const subject = text.trim();
  const { run, busy } = useAction(
    async (wish: 'json' | 'csv' | 'erase') => {
      // The stored form is what will be erased: for an IPv6 address, its whole /64.
      const stored = (await api('GET /subjects/{subject}/standing', { params: { subject } })).subject;
      if (wish === 'erase') setErasing(stored);
      else await exportSubject(stored, wish);
    },
    { changes: false },
  );
  const state = { disabled: subject === '', busy };
  return (
    <Card
      title="Answer a request"
      description="An export holds all that is kept about a subject, without the names of those who reported or judged it."
    >
      <div className="filters">
        <Input
          label="Subject"
          hideLabel
          placeholder="user:42 or ip:203.0.113.9"
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        <div className="row">
          <Button {...state} icon="download" onClick={() => run('json')}>
            Export JSON
          </Button>
          <Button {...state} icon="download" onClick={() => run('csv')}>
            Export CSV
          </Button>
          <Button {...state} icon="trash" onClick={() => run('erase')}>
            Erase
          </Button>
        </div>
      </div>
      {erasing && <EraseDialog subject={erasing} onClose={() => setErasing(undefined)} />}
    </Card>
  );
}

function Erasures() {
  const subject = useParam('subject')[0].trim();
  const erasures = usePaged('GET /erasures', { query: { subject } });
  const empty = (
    <Empty icon="trash" title={subject ? 'This subject has not been erased' : 'Nobody has been erased'}>
      Each erasure leaves a record that names the subject only by a keyed hash.
    </Empty>
  );
  return (
    <Card
      title="Erasures"
      flush
      actions={<TextFilter name="subject" label="Find an erasure" placeholder="Find by subject" />}
    >
      <PagedTable
        label="Erasures"
        from={erasures}
        empty={empty}
        rowKey={({ id }) => id}
        columns={[
          {
            title: 'Pseudonym',
            kind: 'main',
            cell: ({ pseudonym, complete }) => (
              <span className="gist">
                <Text mono line>
                  {pseudonym}
                </Text>
                {!complete && <Badge tone="danger">Incomplete</Badge>}
              </span>
            ),
          },
          { title: 'Reason', kind: 'wide', cell: ({ reason }) => reason && <Text limit={200}>{reason}</Text> },
          { title: 'By', kind: 'name', cell: ({ actor }) => <Text line>{actor}</Text> },
          { title: 'When', cell: ({ at }) => <Time at={at} /> },
          { title: 'Ban', cell: ({ ban }) => BAN_FATES[ban] },
          { title: 'Removed', kind: 'number', cell: ({ removed }) => number(removed) },
        ]}
      />
    </Card>
  );
}

export default function Privacy() {
  const [, view] = usePlace().segments;
  if (view !== undefined && view !== 'retention') return <NotFound />;
  return (
    <Page title="Privacy" description="Only erasure and retention remove data, and each leaves a record.">
      <Tabs
        label="Privacy"
        tabs={[
          { label: 'Export and erasure', href: href(['privacy']), current: !view },
          { label: 'Retention', href: href(['privacy', 'retention']), current: view === 'retention' },
        ]}
      />
      {view ? (
        <Retention />
      ) : (
        <>
          <Requests />
          <Erasures />
        </>
      )}
    </Page>
  );
}
