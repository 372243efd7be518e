import { useState } from 'react';
import { usePaged } from '../../api/hooks.ts';
import { useMay, usePrincipal } from '../../api/session.ts';
import { counted } from '../../lib/format.ts';
import { href, navigate, usePlace } from '../../lib/router.ts';
import { useShortcuts } from '../../lib/shortcuts.ts';
import { useStore } from '../../lib/store.ts';
import { BenchChoice, BenchSearch, chosenIn } from '../../ui/bench-filters.tsx';
import { Button, Checkbox, type Choice, Empty, Keys, spelled } from '../../ui/index.ts';
import { neighbourOf, Workbench } from '../../ui/workbench.tsx';
import { type Bulk, BulkDialog } from './bulk.tsx';
import { CaseRow } from './case-row.tsx';
import { CaseView } from './case-view.tsx';
import { settled } from './held-decision.ts';
import { type Case, type CaseOutcome, OUTCOMES, PRIORITIES } from './terms.tsx';

const CLAIMS: readonly Choice[] = [
  ['', 'Claimed or not'],
  ['none', 'Unclaimed'],
  ['mine', 'Claimed by me'],
];
const ORIGINS: readonly Choice<Case['origin'] | ''>[] = [
  ['', 'Any origin'],
  ['ladder', 'From the score'],
  ['report', 'From reports'],
  ['manual', 'Opened by hand'],
];

const FILTERS = (
  <>
    <BenchChoice name="claim" label="Claim" options={CLAIMS} />
    <BenchChoice name="priority" label="Priority" options={[['', 'Any priority'], ...PRIORITIES]} />
    <BenchChoice name="origin" label="Origin" options={ORIGINS} />
    <BenchSearch name="track" label="Track" />
    <small className="queue-keys">
      <Keys keys="j k" /> move <Keys keys="?" /> all keys
    </small>
  </>
);

function useQueue(search: URLSearchParams) {
  const { name } = usePrincipal();
  const query = {
    track: search.get('track') ?? undefined,
    origin: chosenIn(search, 'origin', ORIGINS),
    priority: chosenIn(search, 'priority', PRIORITIES),
    unclaimed: search.get('claim') === 'none' || undefined,
    claimedBy: search.get('claim') === 'mine' ? name : undefined,
  };
  const queue = usePaged('GET /cases/queue', { query }, { every: 10_000 });
  const gone = useStore(settled);
  return { ...queue, data: queue.data?.filter(({ id }) => !gone.has(id)) };
}

export function PendingCases({ id }: { readonly id: string | undefined }) {
  const { search } = usePlace();
  const mayDecide = useMay('moderator');
  const queue = useQueue(search);
  const cases = queue.data ?? [];
  const [ticked, setTicked] = useState<readonly string[]>([]);
  const [bulk, setBulk] = useState<Bulk>();
  const selected = cases.filter((each) => ticked.includes(each.id));
  const ids = cases.map((each) => each.id);
  const isAll = selected.length === cases.length;

  const hrefOf = (to?: string) => href(['queue', 'cases', ...(to ? [to] : [])], Object.fromEntries(search));
  const open = (to?: string) => navigate(hrefOf(to), { replace: true });
  const toggle = (one: string) =>
    setTicked((all) => (all.includes(one) ? all.filter((o) => o !== one) : [...all, one]));
  const toggleAll = () => setTicked(isAll ? [] : ids);
  const decideAll = (outcome: CaseOutcome) => setBulk({ outcome, cases: selected });
  function keepOnly(failed: readonly string[]): void {
    const left = ids.filter((each) => !ticked.includes(each) || failed.includes(each));
    settled.set(new Set([...settled.get(), ...ids.filter((each) => !left.includes(each))]));
    setTicked(failed);
    if (id && !left.includes(id)) open(left[0]);
  }

  useShortcuts('Selection', [
    mayDecide && { keys: 'x', label: 'Select this case', run: () => id && toggle(id) },
    mayDecide && { keys: 'a', label: 'Select all or none', run: toggleAll },
    selected.length > 0 && { keys: 'Escape', label: 'Select none', run: () => setTicked([]) },
    ...OUTCOMES.map(
      (each) => selected.length > 0 && { keys: each.keys, label: `${each.label} all`, run: () => decideAll(each) },
    ),
  ]);

  const head = mayDecide && cases.length > 0 && (
    <div className="selection">
      <Checkbox
        label={selected.length > 0 ? `${selected.length} selected` : `Select ${counted(cases.length, 'case')}`}
        checked={isAll}
        onChange={toggleAll}
      />
    </div>
  );
  // In the filters' place, so that no row moves under the pointer.
  const actions = selected.length > 0 && (
    <div className="row selection-actions">
      {OUTCOMES.map((each) => (
        <Button key={each.value} keys={each.keys} onClick={() => decideAll(each)}>
          {each.label} {selected.length}
        </Button>
      ))}
      <Button variant="ghost" keys="Escape" onClick={() => setTicked([])}>
        Select none
      </Button>
    </div>
  );
  const lead = ({ id: one, subject }: Case) => (
    <Checkbox
      hideLabel
      label={`Select ${spelled(subject)}`}
      checked={ticked.includes(one)}
      onChange={() => toggle(one)}
    />
  );
  const empty =
    search.size > 0 ? (
      <Empty icon="search" title="No pending case matches">
        <a href={href(['queue', 'cases'])}>Clear the filters</a> to see the whole queue.
      </Empty>
    ) : (
      <Empty icon="check" title="The queue is empty">
        A case opens when a score reaches review, when users report somebody, or when a moderator opens one.
      </Empty>
    );
  return (
    <>
      <Workbench
        {...{ hrefOf, head, empty }}
        noun="case"
        from={queue}
        current={id}
        idOf={(each) => each.id}
        filters={actions || FILTERS}
        lead={mayDecide ? lead : undefined}
        row={(each) => <CaseRow of={each} />}
      >
        {id && (
          <CaseView
            id={id}
            listed={cases.find((each) => each.id === id)}
            hasKeys={selected.length === 0}
            onDecided={() => open(neighbourOf(ids, id))}
          />
        )}
      </Workbench>
      {bulk && <BulkDialog {...bulk} onDecided={keepOnly} onClose={() => setBulk(undefined)} />}
    </>
  );
}
