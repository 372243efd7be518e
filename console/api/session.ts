import { createStore, useStore } from '../lib/store.ts';
import { type ApiError, csrfToken, errorOf, fetchJson, refusals } from './client.ts';
import { refresh } from './resource.ts';
import type { Role } from './types.ts';

export interface Principal {
  readonly name: string;
  readonly role: Role;
}

export type Session =
  | { readonly status: 'unknown' | 'out' }
  | { readonly status: 'failed'; readonly error: ApiError }
  | { readonly status: 'in'; readonly principal: Principal };

export const session = createStore<Session>({ status: 'unknown' });

export async function loadSession(): Promise<void> {
  try {
    const answer = await fetchJson<{ principal: Principal; csrfToken: string | null }>('GET /session');
    csrfToken.set(answer.csrfToken);
    session.set({ status: 'in', principal: answer.principal });
  } catch (thrown) {
    const error = errorOf(thrown);
    session.set(error.status === 401 ? { status: 'out' } : { status: 'failed', error });
  }
}

refusals.subscribe(() => session.set({ status: 'out' }));
// What one person has read is not kept for the next.
session.subscribe(refresh);

export function usePrincipal(): Principal {
  const current = useStore(session);
  return current.status === 'in' ? current.principal : { name: '', role: 'service' };
}

const RANKS: readonly Role[] = ['service', 'viewer', 'moderator', 'admin'];

export const holds = ({ role }: Principal, least: Role): boolean => RANKS.indexOf(role) >= RANKS.indexOf(least);

/** Whether to offer a control. The server has the last word. */
export const useMay = (least: Role): boolean => holds(usePrincipal(), least);
