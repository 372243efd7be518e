import { useRef, useState } from 'react';
import { api } from '../../api/client.ts';
import { useMay } from '../../api/session.ts';
import type { Answer } from '../../api/types.ts';
import { useShortcuts } from '../../lib/shortcuts.ts';
import { leaveOnEscape } from '../../ui/decision-form.tsx';
import { signed } from '../../ui/entry.tsx';
import { Button, Card, Evidence, Form, Status, SubjectLink, Text, TextArea, Time } from '../../ui/index.ts';
import type { Case } from './terms.tsx';

type CaseFile = Answer<'GET /cases/{id}'>;

const FIRST_REPORTS = 5;

interface SignalsProps {
  readonly title?: string;
  readonly of: Pick<Case, 'snapshot' | 'score'>;
}

export function Signals({ title = 'When the case opened', of: { snapshot, score } }: SignalsProps) {
  const { signals, context, state } = snapshot;
  return (
    <Card flush title={title} actions={<Text line>{`Score ${score}, ${state}`}</Text>}>
      <ul className="exhibits">
        {signals.length === 0 && <li className="muted">There were no signals.</li>}
        {signals.map(({ type, detector, points, severity, reason, evidence, at }, place) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a snapshot never changes.
          <li key={place}>
            <div className="exhibit-head">
              <b className="exhibit-points">{signed(points)}</b>
              <Text mono line>
                {detector === type ? type : `${type} · ${detector}`}
              </Text>
              <Status value={severity} />
              <small>
                <Time at={at} />
              </small>
            </div>
            {reason && <Text>{reason}</Text>}
            <Evidence value={evidence} />
          </li>
        ))}
        {Object.keys(context).length > 0 && (
          <li>
            <b>Context</b>
            <Evidence value={context} />
          </li>
        )}
      </ul>
    </Card>
  );
}

export function Reports({ reports }: Pick<CaseFile, 'reports'>) {
  const [isAll, setAll] = useState(false);
  if (reports.length === 0) return null;
  const toggle = reports.length > FIRST_REPORTS && (
    <Button small variant="ghost" onClick={() => setAll(!isAll)}>
      {isAll ? 'Show the weightiest' : `Show all ${reports.length}`}
    </Button>
  );
  return (
    <Card flush title="Reports" actions={toggle}>
      <ul className="exhibits">
        {reports.slice(0, isAll ? undefined : FIRST_REPORTS).map((report) => (
          <li key={report.id}>
            <div className="exhibit-head">
              <SubjectLink subject={report.reporter} />
              <small>
                weight {report.weight.toFixed(2)} · <Time at={report.filedAt} />
              </small>
            </div>
            {report.reason && <Text>{report.reason}</Text>}
            <Evidence value={report.evidence} />
          </li>
        ))}
      </ul>
    </Card>
  );
}

function NoteForm({ id }: { readonly id: string }) {
  const [text, setText] = useState('');
  const field = useRef<HTMLTextAreaElement>(null);
  useShortcuts('Notes', [{ keys: 'n', label: 'Write a note', run: () => field.current?.focus() }]);
  async function add(): Promise<void> {
    await api('POST /cases/{id}/notes', { params: { id }, body: { text } });
    setText('');
    field.current?.blur();
  }
  return (
    <Form
      onSubmit={add}
      footer={(busy) =>
        text.trim() && (
          <Button type="submit" busy={busy} keys="mod+Enter">
            Add the note
          </Button>
        )
      }
    >
      <TextArea
        hideLabel
        required
        ref={field}
        name="text"
        label="Note"
        placeholder="The subject never sees notes"
        rows={2}
        maxLength={2000}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={leaveOnEscape}
      />
    </Form>
  );
}

export function Notes({ id, notes }: Pick<CaseFile, 'id' | 'notes'>) {
  const mayWrite = useMay('moderator');
  if (!mayWrite && notes.length === 0) return null;
  return (
    <Card flush title="Notes">
      <ul className="exhibits">
        {notes.map(({ actor, at, text }, place) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: notes are only ever added at the end.
          <li key={place}>
            <div className="exhibit-head">
              <b>
                <Text line>{actor}</Text>
              </b>
              <small>
                <Time at={at} />
              </small>
            </div>
            <Text>{text}</Text>
          </li>
        ))}
        {mayWrite && (
          <li>
            <NoteForm id={id} />
          </li>
        )}
      </ul>
    </Card>
  );
}
