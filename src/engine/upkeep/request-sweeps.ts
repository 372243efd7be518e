import { NO_EVIDENCE } from '../../core/evidence.ts';
import { isAddressSubject } from '../../core/subject.ts';
import { HTTP_TRACK } from '../../core/track.ts';
import { endOf } from '../../core/verdict.ts';
import { META, type Reader } from '../../store/contract.ts';
import type { Sweep, Sweeping } from '../holding.ts';
import { LEDGER, type LedgerRow } from '../ledger.ts';
import { pagesOf } from '../privacy/pages.ts';
import { decodeProfile } from '../profile-codec.ts';
import { PROFILES, type ProfileRow } from '../profiles.ts';
import { noteRemoval } from './sweeps.ts';

/** No entry up to this serial holds request evidence, so a daily run reads only the rest. */
const STRIPPED = 'requests_stripped';

function withoutEvidence(row: LedgerRow): LedgerRow {
  return { ...row, data: JSON.stringify({ ...JSON.parse(row.data), evidence: NO_EVIDENCE }) };
}

function holdsRequest({ track, kind, data }: LedgerRow): boolean {
  if (kind !== 'signal' || (track !== HTTP_TRACK && !data.includes('"origin"'))) return false;
  // Points that were carried to another track took their evidence along.
  const { origin = track, evidence = NO_EVIDENCE } = JSON.parse(data);
  return origin === HTTP_TRACK && Object.keys(evidence).length > 0;
}

/** Empties the evidence of signals on the http track. Their points, reasons and places in the ledger stay. */
export const REQUEST_EVIDENCE: Sweep = {
  kind: 'requests',
  keepFor: '30d',
  async run({ engine: { store, closing }, cutoff, dryRun, remove }) {
    const [mark] = await store.find(META, { where: { name: STRIPPED } });
    const from = Number(mark?.value ?? 0);
    let done = from;
    let isUnbroken = true;
    for await (const page of pagesOf(store, LEDGER, { seq: { gt: from } })) {
      if (closing.aborted) break;
      const held = page.filter(holdsRequest);
      const old = held.filter(({ at }) => at < cutoff);
      await remove(old.length, async (transaction) => {
        await transaction.lock([...new Set(old.map(({ subject }) => subject))]);
        const where = { seq: { in: old.map(({ seq }) => seq) } };
        const rows = await transaction.find(LEDGER, { where });
        await transaction.purge(LEDGER, where);
        await transaction.upsert(LEDGER, rows.map(withoutEvidence));
        return rows.length;
      });
      const young = held.find(({ at }) => at >= cutoff);
      if (isUnbroken) done = young ? young.seq - 1 : (page.at(-1)?.seq ?? done);
      isUnbroken &&= !young;
    }
    if (!dryRun && done > from)
      await store.transaction((transaction) => transaction.upsert(META, [{ name: STRIPPED, value: String(done) }]));
  },
};

function isIdle(row: ProfileRow, { cutoff, now }: Sweeping): boolean {
  if (row.changed_at >= cutoff) return false;
  const { live, applied } = decodeProfile(row);
  // An action in force still has to be undone, and a person's overruling to be honoured.
  return applied.length === 0 && live.spared.challenge <= now && live.verdicts.every((held) => endOf(held) <= now);
}

async function idleAmong(reader: Reader, subjects: readonly string[], sweeping: Sweeping): Promise<string[]> {
  const rows = await reader.find(PROFILES, { where: { subject: { in: subjects } } });
  const active = new Set(rows.filter((row) => !isIdle(row, sweeping)).map(({ subject }) => subject));
  return subjects.filter((subject) => !active.has(subject));
}

/** Forgets addresses and passes, score and history, of which nothing has been heard since the cutoff. */
export const IDLE_ADDRESSES: Sweep = {
  kind: 'addresses',
  keepFor: '90d',
  async run(sweeping) {
    const { store, closing } = sweeping.engine;
    let previous = new Set<string>();
    for await (const page of pagesOf(store, PROFILES)) {
      if (closing.aborted) return;
      const old = page.filter((row) => isAddressSubject(row.subject) && isIdle(row, sweeping));
      const subjects = [...new Set(old.map(({ subject }) => subject))].filter((subject) => !previous.has(subject));
      previous = new Set(subjects);
      if (subjects.length === 0) continue;
      await sweeping.remove((await idleAmong(store, subjects, sweeping)).length, async (transaction) => {
        await transaction.lock(subjects);
        const subject = { in: await idleAmong(transaction, subjects, sweeping) };
        await transaction.remove(PROFILES, { subject });
        for (const { table, about } of sweeping.holdings.filter(({ followsLedger }) => followsLedger))
          for (const column of about) await transaction.purge(table, { [column]: subject });
        const entries = await transaction.purge(LEDGER, { subject });
        if (entries > 0) await noteRemoval(sweeping, LEDGER)(transaction, entries);
        return subject.in.length;
      });
    }
  },
};
