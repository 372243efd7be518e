import { useEffect, useLayoutEffect, useRef } from 'react';
import { createSetting } from './setting.ts';
import { createStore } from './store.ts';

export interface Shortcut {
  /** A `KeyboardEvent.key`, two in a row (`g o`), or one with Ctrl or Command (`mod+Enter`), which works in fields too. */
  readonly keys: string;
  /** What the list of shortcuts says of it. */
  readonly label: string;
  run(): void;
}

export interface ShortcutGroup {
  readonly title: string;
  readonly list: () => readonly Shortcut[];
}

const SEQUENCE_MS = 1200;

export const shortcutGroups = createStore<readonly ShortcutGroup[]>([]);
/** Speech input types single keys by accident, so they can be switched off. */
export const singleKeys = createSetting('singleKeys', [true, false]);

let begun = { key: '', at: 0 };

function belongsToTarget({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.matches('input:not([type=checkbox], [type=radio]), textarea, select, [contenteditable]')) return true;
  return (key === 'Enter' || key === ' ') && target.matches('a, button, summary, input');
}

addEventListener('keydown', (event) => {
  if (event.defaultPrevented || event.isComposing || event.altKey || document.querySelector('dialog[open]')) return;
  const isModified = event.ctrlKey || event.metaKey;
  if (!isModified && (belongsToTarget(event) || !singleKeys.get())) return;
  const key = isModified ? `mod+${event.key}` : event.key;
  const all = shortcutGroups.get().flatMap(({ list }) => list());
  // The second key of a sequence never acts alone: `g b` must not do what `b` does.
  const pressed = begun.key && event.timeStamp - begun.at < SEQUENCE_MS ? `${begun.key} ${key}` : key;
  begun = { key: all.some(({ keys }) => keys.startsWith(`${key} `)) ? key : '', at: event.timeStamp };
  const shortcut = all.find(({ keys }) => keys === pressed);
  if (!shortcut) return;
  event.preventDefault();
  shortcut.run();
});

/** Binds keys while the component is shown and no dialog is open, and lists them under `?`. */
export function useShortcuts(title: string, shortcuts: readonly (Shortcut | false)[]): void {
  const latest = useRef(shortcuts);
  useLayoutEffect(() => {
    latest.current = shortcuts;
  });
  useEffect(() => {
    const group = { title, list: () => latest.current.filter((each) => each !== false) };
    shortcutGroups.set([group, ...shortcutGroups.get()]);
    return () => shortcutGroups.set(shortcutGroups.get().filter((each) => each !== group));
  }, [title]);
}
