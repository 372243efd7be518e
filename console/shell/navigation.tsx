import { Suspense } from 'react';
import { useAction } from '../api/hooks.ts';
import { signOut, usePrincipal } from '../api/session.ts';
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
  onOpen(dialog: 'help' | 'password'): void;
}

export function Navigation({ pages, onLeave, onOpen }: NavigationProps) {
  const [here = ''] = usePlace().segments;
  const { name, role, via, user, canResetPassword } = usePrincipal();
  const isExact = useStore(exactTimes);
  const leaving = useAction(signOut, { changes: false });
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
        <Button variant="ghost" small icon="keyboard" aria-label="Keyboard shortcuts" onClick={() => onOpen('help')} />
      </div>
      <div className="account">
        <span className="avatar" aria-hidden="true">
          {[...name][0]}
        </span>
        <span className="grow">
          <Text line>{name}</Text>
          <small>{words(role)}</small>
        </span>
        {user && (
          <Button
            variant="ghost"
            small
            icon="key"
            aria-label={canResetPassword ? 'Set a password' : 'Change your password'}
            onClick={() => onOpen('password')}
          />
        )}
        {via === 'session' && (
          <Button variant="ghost" small icon="signOut" aria-label="Sign out" onClick={() => leaving.run()} />
        )}
      </div>
    </>
  );
}
