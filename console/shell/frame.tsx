import { Suspense, useEffect, useRef, useState } from 'react';
import { useQuery } from '../api/hooks.ts';
import { holds, usePrincipal } from '../api/session.ts';
import { navigate, usePlace } from '../lib/router.ts';
import { useShortcuts } from '../lib/shortcuts.ts';
import { Button, Card, Dialog, Empty, Icon, Keys, Loading, Page, Text } from '../ui/index.ts';
import { exactTimes } from '../ui/time.tsx';
import { Boundary } from './boundary.tsx';
import { Brand } from './brand.tsx';
import { Navigation } from './navigation.tsx';
import { NotFound } from './not-found.tsx';
import { PAGES, type PageEntry } from './pages.ts';
import { PasswordDialog } from './password-dialog.tsx';
import { Search } from './search.tsx';
import { ShortcutHelp } from './shortcut-help.tsx';
import { Summary } from './summary.ts';

function Forbidden({ page: { title, role = 'viewer' } }: { readonly page: PageEntry }) {
  return (
    <Page title={title}>
      <Card>
        <Empty icon="lock" title="Your role does not allow this">
          This page takes the role {role}. An admin can change yours.
        </Empty>
      </Card>
    </Page>
  );
}

export function Frame() {
  const place = usePlace();
  const principal = usePrincipal();
  const [open, setOpen] = useState<'menu' | 'help' | 'search' | 'password'>();
  const close = (): void => setOpen(undefined);
  const summary = useQuery('GET /overview', {}, { every: 30_000 }).data;
  const main = useRef<HTMLElement>(null);
  const pages = PAGES.filter(({ role = 'viewer' }) => holds(principal, role));
  const page = PAGES.find(({ path }) => path === (place.segments[0] ?? ''));

  // biome-ignore lint/correctness/useExhaustiveDependencies: another page starts at its top, as after a page load.
  useEffect(() => {
    scrollTo(0, 0);
    main.current?.focus({ preventScroll: true });
  }, [page]);

  useShortcuts(
    'Go to',
    pages.map(({ key, title, path }) => ({ keys: `g ${key}`, label: title, run: () => navigate(`#/${path}`) })),
  );
  useShortcuts('Everywhere', [
    { keys: '/', label: 'Search', run: () => setOpen('search') },
    { keys: 'mod+k', label: 'Search, from a field too', run: () => setOpen('search') },
    { keys: 't', label: 'Exact or relative times', run: () => exactTimes.set(!exactTimes.get()) },
    { keys: '?', label: 'This list', run: () => setOpen('help') },
  ]);

  return (
    <Summary value={summary}>
      <div className="frame">
        <button type="button" className="button skip" onClick={() => main.current?.focus()}>
          Skip to the content
        </button>
        <header className="sidebar">
          <div className="sidebar-head">
            <Button
              className="narrow-only"
              variant="ghost"
              icon="menu"
              aria-label="Menu"
              onClick={() => setOpen('menu')}
            />
            <Brand />
          </div>
          <button type="button" className="button search-button" onClick={() => setOpen('search')}>
            <Icon name="search" />
            <span className="grow">Search</span>
            <span aria-hidden="true" className="keys-hint">
              <Keys keys="/" />
            </span>
          </button>
          <Navigation pages={pages} onOpen={setOpen} />
        </header>
        <main ref={main} tabIndex={-1}>
          {summary?.notice && (
            <p className="banner">
              <Icon name="info" />
              <Text>{summary.notice}</Text>
            </p>
          )}
          <Boundary place={place}>
            <Suspense key={page?.path} fallback={<Loading />}>
              {!page ? <NotFound /> : pages.includes(page) ? <page.View /> : <Forbidden page={page} />}
            </Suspense>
          </Boundary>
        </main>
        {open === 'menu' && (
          <Dialog title="Wardline" className="drawer" onClose={close}>
            <Navigation pages={pages} onLeave={close} onOpen={setOpen} />
          </Dialog>
        )}
        {open === 'search' && <Search pages={pages} onClose={close} />}
        {open === 'password' && <PasswordDialog onClose={close} />}
        {open === 'help' && <ShortcutHelp onClose={close} />}
      </div>
    </Summary>
  );
}
