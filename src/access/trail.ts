import type { Engine } from '../engine/engine.ts';
import type { Reader, RowOf } from '../store/contract.ts';
import { printable } from '../text/printable.ts';
import type { Role } from './roles.ts';
import { TRAIL } from './tables.ts';

export const OUTCOMES = ['done', 'denied', 'failed'] as const;
export const WAYS = ['session', 'token', 'host', 'command'] as const;

/** The only parts of a request that are kept. Passwords, policies, prompts and people's own words are not among them. */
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
  'remove',
];
const LONGEST = 300;

export type Details = Readonly<Record<string, string | number | boolean | null>>;

/** Who asked for what, and how that ended. What it did to a subject, and why, is on the ledger. */
export interface TrailEntry {
  readonly id: number;
  readonly at: number;
  readonly actor: string;
  readonly role: Role | null;
  readonly via: (typeof WAYS)[number];
  /** Where the request came from. */
  readonly address: string | null;
  /** The operation's id, such as `signIn`, or the command, such as `users add`. */
  readonly action: string;
  readonly subject: string | null;
  /** What else was acted on: the id of a case, say, or a user's name. */
  readonly target: string | null;
  readonly outcome: (typeof OUTCOMES)[number];
  /** The error's code, unless it was done. */
  readonly code: string | null;
  readonly details: Details;
}

export type Deed = Pick<TrailEntry, 'actor' | 'via' | 'action'> & Partial<Omit<TrailEntry, 'id' | 'at'>>;

export interface TrailFilter {
  readonly actor?: string;
  readonly action?: string;
  readonly subject?: string;
  readonly outcome?: TrailEntry['outcome'];
  readonly from?: number;
  readonly to?: number;
  /** The id of the last entry on the page before. */
  readonly before?: number;
  readonly limit: number;
}

export function detailsOf(body: Record<string, unknown>): Details {
  const kept = KEPT.flatMap((name) => {
    const value = body[name];
    if (typeof value === 'string') return [[name, printable(value, LONGEST)]];
    return typeof value === 'number' || typeof value === 'boolean' ? [[name, value]] : [];
  });
  const counts = Object.entries(body).flatMap(([name, value]) => (Array.isArray(value) ? [[name, value.length]] : []));
  return Object.fromEntries([...kept, ...counts]);
}

export function recordDeed({ store, now }: Engine, deed: Deed): Promise<void> {
  const { actor, via, action, role = null, address = null, target = null, outcome = 'done', code = null } = deed;
  const rest = { at: now(), concerning: deed.subject ?? null, details: JSON.stringify(deed.details ?? {}) };
  const row = { actor, role, via, address, action, target, outcome, code, ...rest };
  return store.transaction((transaction) => transaction.insert(TRAIL, [row]));
}

function entryOfRow({ seq, concerning, details, ...row }: RowOf<typeof TRAIL>): TrailEntry {
  return { id: seq, ...row, subject: concerning, details: JSON.parse(details) } as TrailEntry;
}

/** Newest first. */
export async function readTrail(reader: Reader, filter: TrailFilter): Promise<TrailEntry[]> {
  const { actor, action, subject, outcome, from, to, before, limit } = filter;
  const where = { actor, action, concerning: subject, outcome, at: { gte: from, lte: to }, seq: { lt: before } };
  return (await reader.find(TRAIL, { where, orderBy: ['seq'], descending: true, limit })).map(entryOfRow);
}
