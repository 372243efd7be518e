import '../styles/workbench.css';
import { type ReactNode, useEffect, useRef, useSyncExternalStore } from 'react';
import type { Paged } from '../api/hooks.ts';
import { classes } from '../lib/format.ts';
import { navigate } from '../lib/router.ts';
import { useShortcuts } from '../lib/shortcuts.ts';
import { Icon } from './icon.tsx';
import { Loaded } from './states.tsx';

const sideBySide = matchMedia('(min-width: 1000px)');

function followWidth(listener: () => void): () => void {
  sideBySide.addEventListener('change', listener);
  return () => sideBySide.removeEventListener('change', listener);
}

interface WorkbenchProps<Each> {
  /** What one item is called: `case`. */
  readonly noun: string;
  readonly from: Paged<Each>;
  readonly empty?: ReactNode;
  /** The id of the item that is open. It need not be in the list. */
  readonly current: string | undefined;
  idOf(item: Each): string;
  /** The address of an item, or of the list alone. */
  hrefOf(id?: string): string;
  row(item: Each): ReactNode;
  /** A control before the row's link. */
  lead?(item: Each): ReactNode;
  readonly filters?: ReactNode;
  /** Stays above the list. */
  readonly head?: ReactNode;
  readonly children: ReactNode;
}

/** The one to open when this one leaves the list. */
export function neighbourOf(ids: readonly string[], id: string): string | undefined {
  const place = ids.indexOf(id);
  return ids[place + 1] ?? ids[place - 1];
}

/** A list beside the item that is open, or one of the two where there is little room. */
export function Workbench<Each>(props: WorkbenchProps<Each>) {
  const { noun, from, empty, current, idOf, hrefOf, row, lead, filters, head, children } = props;
  const isWide = useSyncExternalStore(followWidth, () => sideBySide.matches);
  const list = useRef<HTMLDivElement>(null);
  const ids = from.data?.map(idOf) ?? [];
  const place = current === undefined ? -1 : ids.indexOf(current);
  const lastPlace = useRef(0);

  // The open item goes into the address, so that a reload of the list never puts another under a person's hands.
  const opening = isWide && current === undefined && !from.stale && ids[0] !== undefined && hrefOf(ids[0]);
  useEffect(() => {
    if (opening) navigate(opening, { replace: true });
  }, [opening]);

  useEffect(() => {
    if (place < 0) return;
    lastPlace.current = place;
    const box = list.current;
    const item = box?.querySelectorAll('li')[place];
    if (!box || !item) return;
    const least = item.offsetTop + item.offsetHeight - box.clientHeight;
    box.scrollTop = Math.min(Math.max(box.scrollTop, least), item.offsetTop);
  }, [place]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: another item is read from its top.
  useEffect(() => void scrollTo(0, 0), [current]);

  function step(by: 1 | -1): void {
    const to = place < 0 ? Math.min(lastPlace.current - (by < 0 ? 1 : 0), ids.length - 1) : place + by;
    const id = ids[Math.max(0, to)];
    if (id !== undefined) navigate(hrefOf(id), { replace: true });
    if (to >= ids.length - 1) from.more?.().catch(from.reload);
  }
  useShortcuts('List', [
    { keys: 'j', label: `Next ${noun}`, run: () => step(1) },
    { keys: 'k', label: `Previous ${noun}`, run: () => step(-1) },
  ]);

  return (
    <div className={classes('bench', current !== undefined && 'open')}>
      {filters && <div className="bench-filters">{filters}</div>}
      <div className="bench-list card">
        {head}
        <div className="bench-rows" ref={list}>
          <Loaded from={from} empty={empty}>
            {(items) => (
              <ul aria-label={`Every ${noun}`}>
                {items.map((item) => (
                  <li key={idOf(item)}>
                    {lead?.(item)}
                    <a href={hrefOf(idOf(item))} aria-current={idOf(item) === current || undefined}>
                      {row(item)}
                    </a>
                  </li>
                ))}
              </ul>
            )}
          </Loaded>
        </div>
      </div>
      <p className="unseen" aria-live="polite">
        {place >= 0 && `${noun} ${place + 1} of ${ids.length}`}
      </p>
      {current !== undefined && (
        <div className="bench-item" key={current}>
          <a className="bench-back" href={hrefOf()}>
            <Icon name="left" /> Back to the list
          </a>
          {children}
        </div>
      )}
    </div>
  );
}

interface RowProps {
  readonly title: ReactNode;
  /** At the end of the first line, such as a time. */
  readonly aside: ReactNode;
  readonly summary?: ReactNode;
  /** Badges. */
  readonly children?: ReactNode;
}

export function BenchRow({ title, aside, summary, children }: RowProps) {
  return (
    <>
      <span className="bench-title">{title}</span>
      <small>{aside}</small>
      {summary && <span className="bench-summary">{summary}</span>}
      {children && <span className="bench-marks">{children}</span>}
    </>
  );
}

interface ItemProps {
  readonly title: ReactNode;
  readonly description: ReactNode;
  readonly actions?: ReactNode;
  readonly notices?: ReactNode;
  /** Stands beside the evidence, or below it. */
  readonly aside?: ReactNode;
  readonly children: ReactNode;
}

export function BenchItem({ title, description, actions, notices, aside, children }: ItemProps) {
  return (
    <article className="stack">
      <header className="bench-head">
        <div className="card-title">
          <h2 className="row">{title}</h2>
          <div className="muted">{description}</div>
        </div>
        {actions && <div className="row">{actions}</div>}
      </header>
      {notices}
      <div className="bench-body">
        <div className="stack">{children}</div>
        {aside && <div className="stack bench-aside">{aside}</div>}
      </div>
    </article>
  );
}
