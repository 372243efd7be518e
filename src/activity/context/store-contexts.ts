import { subjectOfAddress } from '../../core/subject.ts';
import type { Transaction } from '../../store/contract.ts';
import { addressOfDraft, type Draft } from '../drafts.ts';
import type { ActivityParts } from '../event.ts';
import { CONTEXTS, type ContextRow, SIGHTINGS, type SightingRow } from '../tables.ts';

export interface Stored {
  readonly id: string;
  readonly draft: Draft;
}

export const wantsHostname = ({ policy }: ActivityParts, { context }: Draft): boolean =>
  policy.context.keep.has('hostname') && context !== undefined && !context.doNotTrack;

function rowOf({ id, draft }: Stored): ContextRow {
  const { address: _address, ...data } = draft.context ?? {};
  const address = addressOfDraft(draft);
  const client = address ? subjectOfAddress(address) : null;
  return { id, subject: draft.subject, at: draft.event.at, client, hostname: null, data: JSON.stringify(data) };
}

function sightingsOf({ isLinkable }: ActivityParts, draft: Draft): SightingRow[] {
  const seen = { subject: draft.subject, first_at: draft.event.at, last_at: draft.event.at };
  const address = addressOfDraft(draft);
  const device = draft.context?.device;
  return [
    ...(address && isLinkable(address) ? [{ ...seen, kind: 'address', place: subjectOfAddress(address) }] : []),
    ...(typeof device === 'string' && device !== '' ? [{ ...seen, kind: 'device', place: `device:${device}` }] : []),
  ];
}

/** Stores the footprints' context, and where it shows their subjects to have been. The subjects must be locked. */
export async function storeContexts(parts: ActivityParts, transaction: Transaction, all: readonly Stored[]) {
  const stored = all.filter(({ draft }) => Object.keys(draft.context ?? {}).length > 0 || wantsHostname(parts, draft));
  if (stored.length === 0) return;
  await transaction.upsert(CONTEXTS, stored.map(rowOf));

  const sightings = new Map<string, SightingRow>();
  const merge = (row: SightingRow): void => {
    const key = `${row.subject}\n${row.place}`;
    const { first_at, last_at } = sightings.get(key) ?? row;
    sightings.set(key, { ...row, first_at: Math.min(first_at, row.first_at), last_at: Math.max(last_at, row.last_at) });
  };
  for (const { draft } of stored) sightingsOf(parts, draft).forEach(merge);
  const known = await Promise.all(
    [...sightings.values()].map(({ subject, place }) => transaction.find(SIGHTINGS, { where: { subject, place } })),
  );
  known.flat().forEach(merge);
  await transaction.upsert(SIGHTINGS, [...sightings.values()]);
}
