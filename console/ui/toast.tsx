import { useEffect, useState } from 'react';
import { createStore, useStore } from '../lib/store.ts';
import { Icon } from './icon.tsx';
import { Text } from './text.tsx';

interface ToastOptions {
  readonly tone?: 'good' | 'danger';
  /** Such as Undo. */
  readonly action?: { readonly label: string; run(): unknown };
}

interface Toast extends ToastOptions {
  readonly id: number;
  readonly message: string;
}

const MOST_SHOWN = 3;
const toasts = createStore<readonly Toast[]>([]);
let lastId = 0;

export function toast(message: string, options: ToastOptions = {}): void {
  toasts.set([...toasts.get(), { id: ++lastId, message, ...options }].slice(-MOST_SHOWN));
}

const dismiss = (id: number): void => toasts.set(toasts.get().filter((each) => each.id !== id));

function ToastView({ id, message, tone = 'good', action }: Toast) {
  const [isHeld, setHeld] = useState(false);
  const lifetime = action || tone === 'danger' ? 10_000 : 4000;
  useEffect(() => {
    if (isHeld) return;
    const timer = setTimeout(() => dismiss(id), lifetime);
    return () => clearTimeout(timer);
  }, [id, isHeld, lifetime]);
  return (
    <li
      className={`toast tone-${tone}`}
      onPointerEnter={() => setHeld(true)}
      onPointerLeave={() => setHeld(false)}
      onFocus={() => setHeld(true)}
      onBlur={() => setHeld(false)}
    >
      <Icon name={tone === 'good' ? 'check' : 'alert'} />
      <span className="grow">
        <Text>{message}</Text>
      </span>
      {action && (
        <button
          type="button"
          className="button small"
          onClick={() => {
            dismiss(id);
            action.run();
          }}
        >
          {action.label}
        </button>
      )}
      <button type="button" className="button ghost small square" aria-label="Dismiss" onClick={() => dismiss(id)}>
        <Icon name="close" />
      </button>
    </li>
  );
}

export function Toasts() {
  return (
    <div className="toasts" role="status" aria-atomic="false">
      <ul>
        {useStore(toasts).map((each) => (
          <ToastView key={each.id} {...each} />
        ))}
      </ul>
    </div>
  );
}
