import { type Deed, type Details, recordDeed } from '../../access/trail.ts';
import { messageOf } from '../../core/errors.ts';
import { isRecord } from '../../core/input.ts';
import { parseSubject } from '../../core/subject.ts';
import { printable } from '../../text/printable.ts';
import { problemOf } from '../api/problem.ts';
import type { Route } from '../api/route.ts';
import type { Identity, Visit } from './gate.ts';

/** The only parts of a body that are kept. Passwords, policies, prompts and people's own words are not among them. */
const KEPT = [
  'role',
  'outcome',
  'track',
  'duration',
  'priority',
  'range',
  'record',
  'detector',
  'rule',
  'dryRun',
  'liftBan',
];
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
  // What a viewer may send changes nothing, and what programs report is on the ledger, in bulk.
  return route.role !== 'viewer' && !(route.service && (via === 'token' || role === 'service'));
}

function detailsOf(body: Record<string, unknown>): Details {
  const kept = KEPT.flatMap((name) => {
    const value = body[name];
    if (typeof value === 'string') return [[name, printable(value, LONGEST)]];
    return typeof value === 'number' || typeof value === 'boolean' ? [[name, value]] : [];
  });
  const counts = Object.entries(body).flatMap(([name, value]) => (Array.isArray(value) ? [[name, value.length]] : []));
  return Object.fromEntries([...kept, ...counts]);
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
  await record(visit, {
    actor: identity.name,
    role: identity.role,
    via: identity.via,
    action: route.name,
    // The record of an erasure must not bring the name back.
    subject:
      typeof result.pseudonym === 'string' ? result.pseudonym : subjectIn(named ?? result.subject ?? body.subject),
    target: typeof target === 'string' || typeof target === 'number' ? printable(String(target), LONGEST) : null,
    outcome,
    code: problem?.code,
    details: detailsOf(body),
  });
}
