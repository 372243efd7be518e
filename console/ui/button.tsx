import type { ComponentProps } from 'react';
import { classes } from '../lib/format.ts';
import { Icon, type IconName } from './icon.tsx';
import { toast } from './toast.tsx';

interface ButtonProps extends ComponentProps<'button'> {
  readonly variant?: 'primary' | 'danger' | 'ghost';
  readonly small?: boolean;
  readonly icon?: IconName;
  /** It ignores presses but keeps the focus, which `disabled` would drop. */
  readonly busy?: boolean;
  /** The key to show. `useShortcuts` binds it. */
  readonly keys?: string;
}

/** One with only an icon needs an `aria-label`. */
export function Button({ variant, small, icon, busy, keys, className, children, onClick, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      className={classes('button', variant, small && 'small', !children && 'square', className)}
      title={rest['aria-label']}
      aria-busy={busy || undefined}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      {...rest}
    >
      {busy ? <span className="spinner" /> : icon && <Icon name={icon} />}
      {children}
      {keys && (
        <span aria-hidden="true" className="keys-hint">
          <Keys keys={keys} />
        </span>
      )}
    </button>
  );
}

const MODIFIER = /Mac|iP/.test(navigator.platform) ? '⌘' : 'Ctrl';
const KEY_NAMES: Readonly<Record<string, string>> = { mod: MODIFIER, Escape: 'Esc', ArrowUp: '↑', ArrowDown: '↓' };

export function Keys({ keys }: { readonly keys: string }) {
  return (
    <span className="keys">
      {keys.split(/[ +]/).map((key) => (
        <kbd key={key}>{KEY_NAMES[key] ?? key}</kbd>
      ))}
    </span>
  );
}

export function CopyButton({ text, label }: { readonly text: string; readonly label: string }) {
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      toast('Copied.');
    } catch {
      toast('The browser would not copy it. Select the text instead.', { tone: 'danger' });
    }
  }
  return <Button variant="ghost" small icon="copy" aria-label={label} onClick={copy} />;
}
