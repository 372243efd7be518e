import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { classes } from '../lib/format.ts';
import { Button } from './button.tsx';
import { Form, type Values } from './form.tsx';

interface DialogProps {
  readonly title: string;
  readonly description?: ReactNode;
  /** `wide`, or a class of the caller's. */
  readonly className?: string;
  /** Whether a press outside closes it. Default: true. */
  readonly light?: boolean;
  onClose(): void;
  readonly children?: ReactNode;
}

/** Open for as long as it is rendered. The browser keeps the focus in it and gives it back. */
export function Dialog({ title, description, className, light = true, onClose, children }: DialogProps) {
  const ref = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    dialog
      ?.querySelector<HTMLElement>('input:not([type=checkbox], [type=hidden]), textarea, select, [type=submit]')
      ?.focus();
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={ref}
      className={classes('dialog', className)}
      aria-labelledby={id}
      onCancel={(event) => {
        event.preventDefault();
        onClose();
      }}
      onPointerDown={(event) => light && event.target === event.currentTarget && onClose()}
    >
      <div className="dialog-body">
        <header className="dialog-head">
          <h2 id={id}>{title}</h2>
          <Button variant="ghost" small icon="close" aria-label="Close" onClick={onClose} />
          {description && <p className="muted">{description}</p>}
        </header>
        {children}
      </div>
    </dialog>
  );
}

/** The foot of a dialog that only shows a result. */
export function Done({ onClose }: Pick<DialogProps, 'onClose'>) {
  return (
    <footer className="dialog-foot">
      <Button type="submit" variant="primary" onClick={onClose}>
        Done
      </Button>
    </footer>
  );
}

interface FormDialogProps extends Omit<DialogProps, 'light'> {
  /** The button's words: a verb. */
  readonly submit: string;
  readonly danger?: boolean;
  /** Whether it is left open on success, for the caller to show a result in its place. */
  readonly stays?: boolean;
  /** When it resolves, the dialog closes and the page loads again. */
  onSubmit(values: Values): unknown;
}

/** A form in a dialog. Without fields it is a confirmation. */
export function FormDialog({ submit, danger, stays, onSubmit, children, ...dialog }: FormDialogProps) {
  return (
    <Dialog {...dialog} light={false}>
      <Form
        onSubmit={async (values) => {
          await onSubmit(values);
          if (!stays) dialog.onClose();
        }}
        footer={(busy) => (
          <footer className="dialog-foot">
            <Button onClick={dialog.onClose}>Cancel</Button>
            <Button type="submit" variant={danger ? 'danger' : 'primary'} busy={busy}>
              {submit}
            </Button>
          </footer>
        )}
      >
        {children}
      </Form>
    </Dialog>
  );
}
