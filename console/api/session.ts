import { createContext, use } from 'react';
import { createStore } from '../lib/store.ts';
import { type ApiError, api, csrfToken, errorOf, refusals } from './client.ts';
import { refresh } from './resource.ts';
import type { Answer, Role } from './types.ts';

export type Principal = Answer<'GET /session'>;

export type Session =
  | { readonly status: 'unknown' }
  | { readonly status: 'out'; readonly hasEnded?: true }
  | { readonly status: 'failed'; readonly error: ApiError }
  | { readonly status: 'in'; readonly principal: Principal };

export const session = createStore<Session>({ status: 'unknown' });

export function enter(principal: Principal): void {
  csrfToken.set(principal.csrfToken);
  session.set({ status: 'in', principal });
}

export async function loadSession(): Promise<void> {
  try {
    enter(await api('GET /session'));
  } catch (thrown) {
    const error = errorOf(thrown);
    session.set(error.status === 401 ? { status: 'out' } : { status: 'failed', error });
  }
}

export async function signOut(): Promise<void> {
  await api('DELETE /session').catch((thrown) => {
    if (errorOf(thrown).status !== 401) throw thrown;
  });
  await loadSession();
}

refusals.subscribe(() => session.get().status === 'in' && session.set({ status: 'out', hasEnded: true }));
// Another tab may have signed in anew, after which this one's token for writes is no good.
addEventListener('visibilitychange', async () => {
  if (document.hidden || session.get().status === 'unknown') return;
  const principal = await api('GET /session').catch(() => undefined);
  if (principal && principal.csrfToken !== csrfToken.get()) enter(principal);
});
// What one person has read is not kept for the next.
session.subscribe(refresh);

/** Given by the shell to everything behind the sign-in. */
export const SignedIn = createContext<Principal | undefined>(undefined);

export function usePrincipal(): Principal {
  const principal = use(SignedIn);
  if (!principal) throw new Error('Nobody is signed in.');
  return principal;
}

const RANKS: readonly Role[] = ['service', 'viewer', 'moderator', 'admin'];

export const holds = ({ role }: Principal, least: Role): boolean => RANKS.indexOf(role) >= RANKS.indexOf(least);

/** Whether to offer a control. The server has the last word. */
export const useMay = (least: Role): boolean => holds(usePrincipal(), least);
