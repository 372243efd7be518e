import { messageOf } from '../../core/errors.ts';
import type { Warn } from '../../engine/warning.ts';
import type { NoticeLogger } from '../../notify/options.ts';
import type { Role } from '../api/route.ts';

/** All that logs, metrics and spans say of a request. None of it is the client's own text. */
export interface Answered {
  readonly method: string;
  /** As the route table has it, such as `/api/v1/cases/{id}`. `other` for a page, a file or an unknown path. */
  readonly route: string;
  readonly status: number;
  readonly ms: number;
  /** The problem's code, if it was refused. */
  readonly code?: string;
  readonly role?: Role;
}

const PROBES = ['/healthz', '/metrics'];

export function logRequest(logger: NoticeLogger, answered: Answered, warn: Warn): void {
  const { method, route, status } = answered;
  if (status === 200 && PROBES.includes(route)) return;
  const failed = (cause: unknown): void =>
    warn({ code: 'listener_failed', message: `The logger failed: ${messageOf(cause)}`, cause });
  try {
    const result = logger[status >= 500 ? 'warn' : 'info'](answered, `${method} ${route} ${status}`);
    if (result instanceof Promise) result.catch(failed);
  } catch (cause) {
    failed(cause);
  }
}
