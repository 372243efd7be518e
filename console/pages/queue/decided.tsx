import { usePaged } from '../../api/hooks.ts';
import { href, usePlace } from '../../lib/router.ts';
import { BenchChoice, BenchSearch, chosenIn } from '../../ui/bench-filters.tsx';
import { type Choice, Empty } from '../../ui/index.ts';
import { Workbench } from '../../ui/workbench.tsx';
import { CaseRow } from './case-row.tsx';
import { CaseView } from './case-view.tsx';
import type { Case } from './terms.tsx';

const STATUSES: readonly Choice<Case['status'] | ''>[] = [
  ['', 'Any outcome'],
  ['cleared', 'Cleared'],
  ['dismissed', 'Dismissed'],
  ['penalized', 'Penalized'],
  ['banned', 'Banned'],
  ['withdrawn', 'Withdrawn'],
];

export function DecidedCases({ id }: { readonly id: string | undefined }) {
  const { search } = usePlace();
  const status = chosenIn(search, 'status', STATUSES) ?? 'decided';
  const query = { status, order: 'newest', subject: search.get('subject') ?? undefined } as const;
  const cases = usePaged('GET /cases', { query });
  return (
    <Workbench
      noun="case"
      from={cases}
      current={id}
      idOf={(each) => each.id}
      hrefOf={(to) => href(['queue', 'decided', ...(to ? [to] : [])], Object.fromEntries(search))}
      row={(each) => <CaseRow of={each} />}
      filters={
        <>
          <BenchChoice name="status" label="Outcome" options={STATUSES} />
          <BenchSearch name="subject" label="Subject" />
        </>
      }
      empty={
        <Empty icon="history" title={search.size > 0 ? 'No decided case matches' : 'No case has been decided'}>
          A closed case stays here with its evidence, and can be reopened.
        </Empty>
      }
    >
      {id && <CaseView id={id} listed={cases.data?.find((each) => each.id === id)} />}
    </Workbench>
  );
}
