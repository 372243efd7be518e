import { usePaged } from '../../api/hooks.ts';
import { href, navigate, usePlace } from '../../lib/router.ts';
import { BenchChoice, BenchSearch, chosenIn } from '../../ui/bench-filters.tsx';
import { type Choice, Empty, Text, Time } from '../../ui/index.ts';
import { BenchRow, neighbourOf, Workbench } from '../../ui/workbench.tsx';
import { AppealStatus, AppealView } from './appeal-view.tsx';
import type { Appeal } from './outcome.tsx';

const STATUSES: readonly Choice<Appeal['status'] | 'decided' | ''>[] = [
  ['', 'Pending'],
  ['decided', 'Decided'],
  ['upheld', 'Upheld'],
  ['rejected', 'Rejected'],
  ['moot', 'Moot'],
];

export function Appeals({ id }: { readonly id: string | undefined }) {
  const { search } = usePlace();
  const status = chosenIn(search, 'status', STATUSES) ?? 'pending';
  const order = status === 'pending' ? 'oldest' : 'newest';
  const query = { status, order, subject: search.get('subject') ?? undefined } as const;
  const appeals = usePaged('GET /appeals', { query }, { every: 15_000 });
  const hrefOf = (to?: string) => href(['queue', 'appeals', ...(to ? [to] : [])], Object.fromEntries(search));
  function moveOn(from: string): void {
    const next = neighbourOf(appeals.data?.map((each) => each.id) ?? [], from);
    if (next) navigate(hrefOf(next), { replace: true });
  }
  return (
    <Workbench
      noun="appeal"
      from={appeals}
      current={id}
      idOf={(each) => each.id}
      hrefOf={hrefOf}
      row={(each) => (
        <BenchRow
          title={
            <Text mono line>
              {each.subject}
            </Text>
          }
          aside={<Time at={each.decision?.at ?? each.filedAt} />}
          summary={<Text line>{each.text}</Text>}
        >
          <AppealStatus of={each} /> Against a {each.against.kind}
        </BenchRow>
      )}
      filters={
        <>
          <BenchChoice name="status" label="Status" options={STATUSES} />
          <BenchSearch name="subject" label="Subject" />
        </>
      }
      empty={
        <Empty icon="appeal" title={search.size > 0 ? 'No appeal matches' : 'No appeal is waiting'}>
          People appeal from their statement of reasons.
        </Empty>
      }
    >
      {id && <AppealView id={id} listed={appeals.data?.find((each) => each.id === id)} onDecided={() => moveOn(id)} />}
    </Workbench>
  );
}
