import { Problem } from '../api/problem.ts';
import { mayCall, type Principal, type Route } from '../api/route.ts';
import { subjectIn } from './audit.ts';
import { checkNotForged } from './forgery.ts';
import type { Visit } from './gate.ts';

const NOBODY: Principal = { name: 'anonymous', role: 'service' };

export function expectRole(needed: Pick<Route, 'role' | 'service'>, principal: Principal): void {
  if (!mayCall(needed, principal)) throw new Problem(403, 'forbidden', `This takes the role ${needed.role}.`);
}

export function expectSomebodyElse(actor: string, subject: unknown, field: string): void {
  if (subjectIn(subject) === actor)
    throw new Problem(403, 'forbidden', 'Nobody can decide about themselves. Ask a colleague.', { field });
}

/** Gives who is calling, or refuses them. */
export async function permit(visit: Visit, route: Route, inPath: Readonly<Record<string, string>>): Promise<Principal> {
  const { name, role } = route.role === 'anyone' ? NOBODY : await visit.gate.require(visit);
  expectRole(route, { name, role });
  if (route.method === 'GET') return { name, role };
  await checkNotForged(visit);
  if (route.role !== 'viewer' && !route.service) expectSomebodyElse(name, inPath.subject, 'subject');
  return { name, role };
}
