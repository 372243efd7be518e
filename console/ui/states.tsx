import type { ReactNode } from 'react';
import type { ApiError } from '../api/client.ts';
import { type Paged, useAction } from '../api/hooks.ts';
import type { Resource } from '../api/resource.ts';
import type { Tone } from './badge.tsx';
import { Button } from './button.tsx';
import { Icon, type IconName } from './icon.tsx';
import { Text } from './text.tsx';

interface EmptyProps {
  readonly icon?: IconName;
  readonly title: string;
  /** What would put something here. */
  readonly children?: ReactNode;
  readonly action?: ReactNode;
}

export function Empty({ icon = 'inbox', title, children, action }: EmptyProps) {
  return (
    <div className="empty">
      <span className="empty-icon">
        <Icon name={icon} />
      </span>
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {action}
    </div>
  );
}

export function Loading() {
  return (
    <div className="loading" role="progressbar" aria-label="Loading">
      <span />
      <span />
      <span />
    </div>
  );
}

const FAILURES: Readonly<Record<number, string>> = { 403: 'Your role does not allow this', 404: 'Not found' };

export function Failure({ error, retry }: { readonly error: ApiError; readonly retry?: () => void }) {
  const mayPass = error.status === 0 || error.status === 429 || error.status >= 500;
  return (
    <div role="alert">
      <Empty
        icon={error.status === 403 ? 'lock' : 'alert'}
        title={FAILURES[error.status] ?? 'This could not be loaded'}
        action={
          retry &&
          mayPass && (
            <Button icon="retry" onClick={retry}>
              Try again
            </Button>
          )
        }
      >
        <Text>{error.message}</Text>
      </Empty>
    </div>
  );
}

interface NoticeProps {
  readonly tone?: Tone;
  readonly icon?: IconName;
  readonly action?: ReactNode;
  readonly children: ReactNode;
}

export function Notice({ tone = 'neutral', icon, action, children }: NoticeProps) {
  return (
    <div className={`notice tone-${tone}`} role={tone === 'danger' ? 'alert' : undefined}>
      <Icon name={icon ?? (['warning', 'serious', 'danger'].includes(tone) ? 'alert' : 'info')} />
      <div className="grow">{children}</div>
      {action}
    </div>
  );
}

function More({ more }: { readonly more: () => Promise<void> }) {
  const { run, busy } = useAction(more, { changes: false });
  return (
    <div className="more">
      <Button small busy={busy} onClick={() => run()}>
        Show more
      </Button>
    </div>
  );
}

export interface LoadedProps<Data> {
  readonly from: Resource<Data> & Partial<Pick<Paged<unknown>, 'more'>>;
  /** Shown in place of an empty list. */
  readonly empty?: ReactNode;
  readonly children: (data: Data) => ReactNode;
}

/** The loading, error and empty states of `useQuery` or `usePaged`, and the latter's "Show more". */
export function Loaded<Data>({ from: { data, error, stale, reload, more }, empty, children }: LoadedProps<Data>) {
  if (data === undefined) return error ? <Failure error={error} retry={reload} /> : <Loading />;
  return (
    <div className="loaded" aria-busy={stale || undefined}>
      {error && (
        <Notice
          tone="warning"
          action={
            <Button small onClick={reload}>
              Try again
            </Button>
          }
        >
          This may be out of date. <Text>{error.message}</Text>
        </Notice>
      )}
      {empty && Array.isArray(data) && data.length === 0 && !more ? empty : children(data)}
      {more && <More more={more} />}
    </div>
  );
}
