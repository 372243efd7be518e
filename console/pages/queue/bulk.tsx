import { useState } from 'react';
import { api } from '../../api/client.ts';
import type { Answer } from '../../api/types.ts';
import { counted } from '../../lib/format.ts';
import { Badge, Dialog, Done, FormDialog, Status, Text, type Values } from '../../ui/index.ts';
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
        <Done onClose={onClose} />
      </Dialog>
    );
  }
  const title = `${outcome.label} ${counted(cases.length, 'case')}`;
  return (
    <FormDialog
      stays
      title={title}
      description={`${outcome.hint} This is recorded at once.`}
      submit={title}
      danger={outcome.danger}
      onSubmit={decide}
      onClose={onClose}
    >
      <Results cases={cases} />
      <TermFields outcome={outcome.value} />
    </FormDialog>
  );
}
