import { useState } from 'react';
import { api } from '../../api/client.ts';
import type { Answer } from '../../api/types.ts';
import { counted } from '../../lib/format.ts';
import { Badge, Button, Dialog, Form, Status, Text, type Values } from '../../ui/index.ts';
import { type Case, type CaseOutcome, TermFields, termsOf } from './terms.tsx';

type Result = Answer<'POST /cases/decisions'>['results'][number];

const MOST_IN_A_CALL = 100;

export interface Bulk {
  readonly outcome: CaseOutcome;
  readonly cases: readonly Case[];
}

interface BulkDialogProps extends Bulk {
  /** With the ids of the cases that were left undecided. */
  onDecided(failed: readonly string[]): void;
  onClose(): void;
}

function Results({ cases, results }: { readonly cases: readonly Case[]; readonly results?: readonly Result[] }) {
  const rows = cases.map((each) => ({ ...each, result: results?.find(({ id }) => id === each.id) }));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it.
    <ul className="bulk" aria-label="Cases" tabIndex={0}>
      {rows
        .toSorted((a, b) => Number(a.result?.ok ?? 0) - Number(b.result?.ok ?? 0))
        .map(({ id, subject, score, result }) => (
          <li key={id}>
            <Text mono line>
              {subject}
            </Text>
            {!result && <small>score {score}</small>}
            {result && (result.ok ? <Status value={result.case.status} /> : <Badge tone="warning">Not decided</Badge>)}
            {result?.ok === false && (
              <small className="bulk-problem">
                <Text>{result.problem.detail}</Text>
              </small>
            )}
          </li>
        ))}
    </ul>
  );
}

export function BulkDialog({ outcome, cases, onDecided, onClose }: BulkDialogProps) {
  const [results, setResults] = useState<readonly Result[]>();
  async function decide(values: Values): Promise<void> {
    const all: Result[] = [];
    for (let start = 0; start < cases.length; start += MOST_IN_A_CALL) {
      const ids = cases.slice(start, start + MOST_IN_A_CALL).map(({ id }) => id);
      all.push(...(await api('POST /cases/decisions', { body: { ids, ...termsOf(outcome.value, values) } })).results);
    }
    setResults(all);
    onDecided(all.filter(({ ok }) => !ok).map(({ id }) => id));
  }
  if (results) {
    const title = `${results.filter(({ ok }) => ok).length} of ${counted(results.length, 'case')} decided`;
    return (
      <Dialog key="results" title={title} onClose={onClose}>
        <Results cases={cases} results={results} />
        <footer className="dialog-foot">
          <Button type="submit" variant="primary" onClick={onClose}>
            Done
          </Button>
        </footer>
      </Dialog>
    );
  }
  const title = `${outcome.label} ${counted(cases.length, 'case')}`;
  return (
    <Dialog title={title} description={`${outcome.hint} This is recorded at once.`} light={false} onClose={onClose}>
      <Results cases={cases} />
      <Form
        onSubmit={decide}
        footer={(busy) => (
          <footer className="dialog-foot">
            <Button onClick={onClose}>Cancel</Button>
            <Button type="submit" variant={outcome.danger ? 'danger' : 'primary'} busy={busy}>
              {title}
            </Button>
          </footer>
        )}
      >
        <TermFields outcome={outcome.value} />
      </Form>
    </Dialog>
  );
}
