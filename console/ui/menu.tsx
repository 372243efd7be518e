import { type KeyboardEvent, useId, useRef } from 'react';
import { Button } from './button.tsx';
import { Icon, type IconName } from './icon.tsx';

export interface MenuItem {
  readonly label: string;
  readonly icon: IconName;
  readonly danger?: boolean;
  run(): unknown;
}

const ROW_HEIGHT = 38;

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
  event.preventDefault();
  const buttons = [...event.currentTarget.querySelectorAll('button')];
  const place = buttons.indexOf(event.target as HTMLButtonElement) + (event.key === 'ArrowUp' ? -1 : 1);
  buttons.at(place % buttons.length)?.focus();
}

interface MenuProps {
  readonly label: string;
  readonly small?: boolean;
  readonly items: readonly (MenuItem | false)[];
}

/** The less used actions, behind one button. Nothing is shown if there are none. */
export function Menu({ label, small, items }: MenuProps) {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const shown = items.filter((item) => item !== false);
  if (shown.length === 0) return null;

  function placeBeside(button: HTMLElement): void {
    const { top, bottom, right } = button.getBoundingClientRect();
    const fitsBelow = bottom + shown.length * ROW_HEIGHT + 16 < innerHeight;
    Object.assign(list.current?.style ?? {}, {
      top: `${scrollY + (fitsBelow ? bottom + 4 : top - 4)}px`,
      left: `${Math.max(right, 208)}px`,
      translate: fitsBelow ? '-100% 0' : '-100% -100%',
    });
  }

  return (
    <>
      <Button
        variant={small ? 'ghost' : undefined}
        small={small}
        icon="more"
        aria-label={label}
        aria-haspopup="menu"
        popoverTarget={id}
        onClick={({ currentTarget }) => placeBeside(currentTarget)}
      />
      <div
        ref={list}
        id={id}
        popover="auto"
        role="menu"
        aria-label={label}
        className="menu"
        onKeyDown={moveFocus}
        onToggle={({ newState }) => newState === 'open' && list.current?.querySelector('button')?.focus()}
      >
        {shown.map(({ label, icon, danger, run }) => (
          <button
            key={label}
            type="button"
            role="menuitem"
            className={danger ? 'danger' : undefined}
            onClick={() => {
              list.current?.hidePopover();
              run();
            }}
          >
            <Icon name={icon} />
            {label}
          </button>
        ))}
      </div>
    </>
  );
}
