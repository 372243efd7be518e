import { type Deed, detailsOf, recordDeed } from '../../access/trail.ts';
import { messageOf } from '../../core/errors.ts';
import { isRecord } from '../../core/input.ts';
import { parseSubject } from '../../core/subject.ts';
import { printable } from '../../text/printable.ts';
import { problemOf } from '../api/problem.ts';
import type { Route } from '../api/route.ts';
import type { Identity, Visit } from './gate.ts';

const LONGEST = 300;

/** What is known of a call so far. */
export interface Proceedings {
  readonly inPath: Readonly<Record<string, string>>;
  body?: unknown;
  result?: unknown;
  error?: unknown;
}

/** The deed is done by now, so a failure here is no reason to tell its doer otherwise. */
export async function record({ gate: { engine }, address }: Visit, deed: Deed): Promise<void> {
  await recordDeed(engine, { address, ...deed }).catch((cause) => {
    const message = `The audit trail lacks ${deed.action} by ${printable(deed.actor)}: ${messageOf(cause)}`;
    engine.warn({ code: 'store_unavailable', message, cause });
  });
}

export function subjectIn(value: unknown): string | undefined {
  try {
    return value === undefined ? undefined : parseSubject(value);
  } catch {
    return undefined;
  }
}

function isAudited(route: Route, { via, role }: Identity, outcome: Deed['outcome']): boolean {
  if (route.audited !== undefined) return route.audited;
  if (route.method === 'GET') return route.path.endsWith('/export');
  if (outcome === 'denied') return true;
  // What programs report is on the ledger, and comes in bulk.
  return !route.readOnly && route.role !== 'viewer' && !(route.service && (via === 'token' || role === 'service'));
}

export async function audit(visit: Visit, route: Route, proceedings: Proceedings): Promise<void> {
  const { identity } = visit;
  const problem = 'error' in proceedings ? (problemOf(proceedings.error)?.body ?? { status: 500, code: 'bug' }) : null;
  const outcome = problem === null ? 'done' : problem.status === 403 ? 'denied' : 'failed';
  if (!identity || !isAudited(route, identity, outcome)) return;
  const { subject: named, ...others } = proceedings.inPath;
  const body = isRecord(proceedings.body) ? proceedings.body : {};
  const result = isRecord(proceedings.result) ? proceedings.result : {};
  const target = Object.values(others).join('/') || (result.id ?? result.name ?? result.version);
  // The record of an erasure must not bring the name back.
  const isErased = outcome === 'done' && route.path.endsWith('/erase');
  await record(visit, {
    actor: identity.name,
    role: identity.role,
    via: identity.via,
    action: route.name,
    subject: isErased ? subjectIn(result.pseudonym) : subjectIn(named ?? result.subject ?? body.subject),
    target: typeof target === 'string' || typeof target === 'number' ? printable(String(target), LONGEST) : null,
    outcome,
    code: problem?.code,
    details: detailsOf(body),
  });
}
