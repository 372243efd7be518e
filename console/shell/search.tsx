import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useId, useState } from 'react';
import { useQuery } from '../api/hooks.ts';
import type { Answer } from '../api/types.ts';
import { words } from '../lib/format.ts';
import { LINKS } from '../lib/links.ts';
import { href, navigate } from '../lib/router.ts';
import { worstOf } from '../lib/standings.ts';
import { useDebounced } from '../lib/use-debounced.ts';
import { Dialog, Failure, Icon, type IconName, Keys, StateBadge, Status, Text } from '../ui/index.ts';
import type { PageEntry } from './pages.ts';

interface Result {
  readonly to: string;
  readonly icon: IconName;
  readonly name: string;
  readonly note: ReactNode;
}

function resultsOf({ records, items, subject, next }: Answer<'GET /subjects'>, q: string): Result[] {
  const result = (name: string, note: ReactNode): Result => ({
    to: href(['subjects', name]),
    icon: 'user',
    name,
    note,
  });
  const results: Result[] = [
    ...records.map(({ kind, id, status }) => ({
      to: LINKS[kind](id),
      icon: 'inbox' as const,
      name: `${words(kind)} ${id}`,
      note: <Status value={status} />,
    })),
    ...items.map((item) => {
      const worst = worstOf(item.standings);
      return result(item.subject, worst && <StateBadge standing={worst} />);
    }),
  ];
  if (subject && !items.some((item) => item.subject === subject)) results.push(result(subject, 'Nothing recorded'));
  if (next) results.push({ to: href(['subjects'], { q }), icon: 'list', name: 'All matches', note: null });
  return results;
}

export function Search({ pages, onClose }: { readonly pages: readonly PageEntry[]; onClose(): void }) {
  const id = useId();
  const [text, setText] = useState('');
  const [place, setPlace] = useState(0);
  // Enter may come before the answer. It then opens the very subject that was typed, not one that begins like it.
  const [isChosen, setChosen] = useState(false);
  const wanted = text.trim();
  const q = useDebounced(wanted, 100);
  const found = useQuery('GET /subjects', { query: { q, limit: 8 } }, { enabled: q !== '' });
  const isSettled =
    wanted === '' || (q === wanted && (found.error !== undefined || (found.data !== undefined && !found.stale)));
  const results: Result[] = [
    ...(wanted && found.data ? resultsOf(found.data, q) : []),
    ...pages
      .filter(({ title }) => title.toLowerCase().includes(wanted.toLowerCase()))
      .map(({ path, icon, title, key }) => ({ to: `#/${path}`, icon, name: title, note: <Keys keys={`g ${key}`} /> })),
  ];

  function open(result: Result | undefined): void {
    setChosen(false);
    if (!result) return;
    onClose();
    navigate(result.to);
  }
  const openChosen = useEffectEvent(() => open(results.find(({ name }) => name === found.data?.subject) ?? results[0]));
  useEffect(() => {
    if (isChosen && isSettled) openChosen();
  }, [isChosen, isSettled]);
  useEffect(() => {
    document.getElementById(`${id}-${place}`)?.scrollIntoView({ block: 'nearest' });
  }, [id, place]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing || !['Enter', 'ArrowDown', 'ArrowUp'].includes(event.key)) return;
    event.preventDefault();
    if (event.key !== 'Enter')
      setPlace((place + (event.key === 'ArrowUp' ? -1 : 1) + results.length) % results.length || 0);
    else if (isSettled) open(results[place]);
    else setChosen(true);
  }

  return (
    <Dialog title="Search" className="palette" onClose={onClose}>
      <div className="palette-input">
        <Icon name="search" />
        <input
          role="combobox"
          aria-label="Search"
          aria-expanded={results.length > 0}
          aria-controls={id}
          aria-activedescendant={results[place] && `${id}-${place}`}
          placeholder="A subject, address, case id or page"
          autoComplete="off"
          autoCapitalize="none"
          spellCheck={false}
          maxLength={256}
          value={text}
          onChange={({ target }) => {
            setText(target.value);
            setPlace(0);
          }}
          onKeyDown={onKeyDown}
        />
      </div>
      <div id={id} role="listbox" aria-label="Results" className="palette-results" hidden={results.length === 0}>
        {results.map((result, index) => (
          <a
            key={result.to}
            id={`${id}-${index}`}
            href={result.to}
            role="option"
            tabIndex={-1}
            aria-selected={index === place}
            onPointerMove={() => setPlace(index)}
            onClick={onClose}
          >
            <Icon name={result.icon} />
            <span className="grow">
              <Text line mono={result.icon === 'user'}>
                {result.name}
              </Text>
            </span>
            <small>{result.note}</small>
          </a>
        ))}
      </div>
      {wanted && found.error ? (
        <Failure error={found.error} retry={found.reload} />
      ) : (
        <p className="palette-note" role="status">
          {results.length === 0 &&
            (isSettled ? 'Nothing matches. Try a whole subject, such as user:42.' : 'Searching…')}
        </p>
      )}
    </Dialog>
  );
}
