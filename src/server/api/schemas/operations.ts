import * as z from 'zod/mini';
import type { Stats } from '../../../compose/api.ts';
import type { Erasure, ErasureRecord, Pruning, SubjectExport } from '../../../compose/features/privacy-api.ts';
import type { UndoneSubject, UndoReport } from '../../../compose/features/undo-api.ts';
import { LIST_NAMES, type ListEntry } from '../../../engine/lists.ts';
import { DELIVERY_STATUSES, type Delivery } from '../../../engine/outbox/deliveries.ts';
import { mode } from '../../../engine/policy/fields.ts';
import {
  amount,
  anyObject,
  component,
  count,
  type Fields,
  flag,
  shape,
  text,
  textOrNull,
  texts,
  time,
  timeOrNull,
} from './shape.ts';
import { brief, ENDED_VERDICT, STANDING, VERDICT } from './standing.ts';

const byPerson = { at: time, actor: text, reason: textOrNull };

export const LIST_ENTRY = component<ListEntry>('ListEntry', {
  list: z.enum(LIST_NAMES),
  range: text,
  ...byPerson,
  expiresAt: timeOrNull,
});

export const DELIVERY = component<Delivery>('Delivery', {
  id: text,
  position: count,
  status: z.enum(DELIVERY_STATUSES),
  subject: textOrNull,
  track: textOrNull,
  action: text,
  phase: z.enum(['enter', 'leave', 'notice']),
  at: time,
  dueAt: timeOrNull,
  attempts: count,
  error: textOrNull,
  payload: anyObject,
});

export const STATS = component<Stats>('Stats', {
  store: text,
  degraded: flag,
  tracks: z.array(z.strictObject({ track: text, mode, subjects: count, underVerdict: count })),
  lists: z.strictObject({ allow: count, deny: count }),
  pendingCases: count,
  deadLetters: count,
  top: z.array(STANDING),
});

export const UNDO_REPORT = component<UndoReport>('UndoReport', {
  dryRun: flag,
  from: time,
  to: time,
  signals: count,
  verdicts: count,
  recovered: count,
  subjects: z.array(
    shape<UndoneSubject>({
      subject: text,
      track: text,
      signals: count,
      ended: z.array(ENDED_VERDICT),
      instead: z.array(VERDICT),
      before: z.strictObject(brief),
      after: z.strictObject(brief),
      recovered: flag,
    }),
  ),
  skippedTracks: texts,
});

const erasure: Fields<ErasureRecord> = {
  id: count,
  pseudonym: text,
  ...byPerson,
  removed: count,
  rewritten: count,
  ban: z.enum(['kept', 'lifted', 'none']),
  complete: flag,
};
export const ERASURE_RECORD = component<ErasureRecord>('ErasureRecord', erasure);
export const ERASURE = component<Erasure>('Erasure', {
  ...erasure,
  bans: z.array(z.strictObject({ track: text, expiresAt: timeOrNull })),
  actions: z.array(z.strictObject({ track: text, action: text })),
  problem: textOrNull,
});

const pruning: Fields<Pruning> = {
  ...byPerson,
  kinds: z.record(text, z.strictObject({ cutoff: timeOrNull, removed: count })),
};
export const PRUNING = component<Pruning>('Pruning', pruning);
export const PRUNING_RECORD = component<Pruning & { id: number }>('PruningRecord', { id: count, ...pruning });

const rowsByTable = z.record(text, z.array(anyObject));
export const SUBJECT_EXPORT = component<SubjectExport>('SubjectExport', {
  subject: text,
  exportedAt: text,
  standings: z.array(z.strictObject({ track: text, state: text, score: amount, banned: flag })),
  records: rowsByTable,
  acts: rowsByTable,
});
