import { useId, useState } from 'react';
import { api } from '../../api/client.ts';
import { useQuery } from '../../api/hooks.ts';
import { useMay } from '../../api/session.ts';
import type { Body, Item } from '../../api/types.ts';
import { number, percent } from '../../lib/format.ts';
import { hrefWith, navigate, useParam, usePlace } from '../../lib/router.ts';
import { trackName } from '../../ui/door.tsx';
import { Button, Card, Empty, Form, Input, Loaded, Select, Table, Text, type Values } from '../../ui/index.ts';
import { type Run, UndoReport } from './undo-report.tsx';

type Rate = Item<'GET /overturns'>;

const DAY = 86_400_000;

/** As a `datetime-local` field has it. */
const localTime = (at: number): string =>
  new Date(at - new Date(at).getTimezoneOffset() * 60_000).toISOString().slice(0, 16);

function Overturns({ rates, mayUndo }: { readonly rates: readonly Rate[]; readonly mayUndo: boolean }) {
  const name = ({ kind, name, track }: Rate) => (
    <>
      <Text mono line>
        {name}
      </Text>{' '}
      <small>
        <Text line>{`${kind} on ${trackName(track)}`}</Text>
      </small>
    </>
  );
  const choose = ({ kind, name, track }: Rate) => (
    <a className="button small" href={hrefWith({ kind, name, track })}>
      Choose
    </a>
  );
  return (
    <Table
      label="Overturn rates"
      rows={rates}
      rowKey={(_, index) => index}
      columns={[
        { title: 'Detector or rule', kind: 'wide', cell: name },
        { title: 'Measures', kind: 'number', cell: ({ measures }) => number(measures) },
        { title: 'Confirmed', kind: 'number', cell: ({ confirmed }) => number(confirmed) },
        { title: 'Overturned', kind: 'number', cell: ({ overturned }) => number(overturned) },
        { title: 'Rate', kind: 'number', cell: ({ rate }) => <b>{percent(rate)}</b> },
        mayUndo && { title: 'Choose', kind: 'actions', cell: choose },
      ]}
    />
  );
}

interface QuestionProps {
  readonly rates: readonly Rate[];
  onRun(run: Run): void;
}

function Question({ rates, onRun }: QuestionProps) {
  const [kind, setKind] = useParam('kind', 'detector', ['detector', 'rule']);
  const { search } = usePlace();
  const [dayAgo] = useState(() => localTime(Date.now() - DAY));
  const suggestions = useId();
  const bound = (name: string, fallback = '') => ({
    name,
    value: search.get(name) ?? fallback,
    onChange: ({ target }: { target: HTMLInputElement }) =>
      navigate(hrefWith({ [name]: target.value }), { replace: true }),
  });
  async function dryRun(values: Values): Promise<void> {
    const asked: Body<'POST /undo'> = {
      [kind]: values('name').trim(),
      track: values('track').trim() || undefined,
      from: new Date(values('from')).getTime(),
      to: values('to') ? new Date(values('to')).getTime() : undefined,
    };
    onRun({ asked, report: await api('POST /undo', { body: { ...asked, dryRun: true } }) });
  }
  return (
    <Form
      changes={false}
      onSubmit={dryRun}
      footer={(busy) => (
        <div className="row">
          <Button type="submit" variant="primary" busy={busy}>
            Dry run
          </Button>
          <small>It changes nothing. Switch the detector or rule off as well, or it will fire again.</small>
        </div>
      )}
    >
      <div className="undo-fields">
        <Select
          label="Undo"
          value={kind}
          onChange={({ target }) => setKind(target.value as typeof kind)}
          options={[
            ['detector', "A detector's signals"],
            ['rule', "A rule's verdicts"],
          ]}
        />
        <Input label="Name" required list={suggestions} {...bound('name')} />
        <Input label="Track" placeholder="All" {...bound('track')} />
        <Input label="From" type="datetime-local" required {...bound('from', dayAgo)} />
        <Input label="To (or now)" type="datetime-local" {...bound('to')} />
      </div>
      <datalist id={suggestions}>
        {[...new Set(rates.filter((rate) => rate.kind === kind).map(({ name }) => name))].map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </Form>
  );
}

export function Undo() {
  const mayUndo = useMay('admin');
  const overturns = useQuery('GET /overturns');
  const question = String(usePlace().search);
  const [last, setLast] = useState<{ readonly question: string; readonly run: Run }>();
  const onRun = (run: Run): void => setLast({ question, run });
  return (
    <>
      <Card title="Undo a detector or rule" description="Everybody then stands as if it had not fired in that period.">
        {mayUndo ? (
          <Question rates={overturns.data?.items ?? []} onRun={onRun} />
        ) : (
          <p className="muted">An undo takes the role admin.</p>
        )}
      </Card>
      {last?.question === question && <UndoReport {...last.run} onRun={onRun} />}
      <Card flush title="Most overturned" description="How often people reversed what each one led to.">
        <Loaded
          from={{ ...overturns, data: overturns.data?.items }}
          empty={<Empty title="Nothing has led to a measure yet" icon="chart" />}
        >
          {(rates) => <Overturns rates={rates} mayUndo={mayUndo} />}
        </Loaded>
      </Card>
    </>
  );
}
