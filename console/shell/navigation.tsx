import { Suspense } from 'react';
import { send } from '../api/client.ts';
import { useAction } from '../api/hooks.ts';
import { loadSession, usePrincipal } from '../api/session.ts';
import { words } from '../lib/format.ts';
import { usePlace } from '../lib/router.ts';
import { useStore } from '../lib/store.ts';
import { Button, Icon, Segmented, Text } from '../ui/index.ts';
import { exactTimes } from '../ui/time.tsx';
import { type PageEntry, SECTIONS } from './pages.ts';
import { theme } from './theme.ts';

interface NavigationProps {
  readonly pages: readonly PageEntry[];
  onLeave?(): void;
  onHelp(): void;
}

export function Navigation({ pages, onLeave, onHelp }: NavigationProps) {
  const [here = ''] = usePlace().segments;
  const { name, role } = usePrincipal();
  const isExact = useStore(exactTimes);
  const signOut = useAction(() => send('DELETE /session').then(loadSession), { changes: false });
  return (
    <>
      <nav className="navigation" aria-label="Pages">
        {SECTIONS.filter((section) => pages.some((page) => page.section === section)).map((section) => (
          <div key={section}>
            <p className="navigation-section">{section}</p>
            {pages
              .filter((page) => page.section === section)
              .map(({ path, title, icon, Count }) => (
                <a key={path} href={`#/${path}`} aria-current={path === here ? 'page' : undefined} onClick={onLeave}>
                  <Icon name={icon} />
                  <span className="grow">{title}</span>
                  <Suspense>{Count && <Count />}</Suspense>
                </a>
              ))}
          </div>
        ))}
      </nav>
      <div className="preferences">
        <Segmented
          label="Theme"
          value={useStore(theme)}
          onChange={theme.set}
          options={[
            ['system', 'System theme', 'screen'],
            ['light', 'Light theme', 'sun'],
            ['dark', 'Dark theme', 'moon'],
          ]}
        />
        <span className="grow" />
        <Button
          variant="ghost"
          small
          icon="clock"
          aria-label="Show exact times"
          aria-pressed={isExact}
          onClick={() => exactTimes.set(!isExact)}
        />
        <Button variant="ghost" small icon="keyboard" aria-label="Keyboard shortcuts" onClick={onHelp} />
      </div>
      <div className="account">
        <span className="avatar" aria-hidden="true">
          {[...name][0]}
        </span>
        <span className="grow">
          <Text line>{name}</Text>
          <small>{words(role)}</small>
        </span>
        <Button variant="ghost" small icon="signOut" aria-label="Sign out" onClick={() => signOut.run()} />
      </div>
    </>
  );
}
