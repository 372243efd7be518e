import type { ReactNode } from 'react';
import { CopyButton } from './button.tsx';
import { Dialog, Done } from './dialog.tsx';

interface SecretDialogProps {
  readonly title: string;
  readonly secret: string;
  readonly children: ReactNode;
  onClose(): void;
}

/** A token or link that is shown this once. */
export function SecretDialog({ title, secret, children, onClose }: SecretDialogProps) {
  return (
    <Dialog title={title} description={children} light={false} onClose={onClose}>
      <div className="row">
        <input
          className="mono grow"
          aria-label={title}
          readOnly
          value={secret}
          onFocus={({ target }) => target.select()}
        />
        <CopyButton text={secret} label="Copy" />
      </div>
      <Done onClose={onClose} />
    </Dialog>
  );
}
