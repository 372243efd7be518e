import * as z from 'zod/mini';
import { setting } from '../../../engine/policy/fields.ts';
import { FLAG_STATES } from '../../../review/flags/flag.ts';
import { quoted } from '../../../text/printable.ts';
import { expectSomebodyElse } from '../../access/permit.ts';
import { Problem } from '../problem.ts';
import { type Call, route } from '../route.ts';
import * as given from '../schemas/given.ts';
import { pageOf, paging } from '../schemas/page.ts';
import { FLAG, FLAG_RECEIPT } from '../schemas/review.ts';
import { flag, noted, texts } from '../schemas/shape.ts';
import { severity } from '../schemas/standing.ts';

const record = noted(z.clone(given.subject), "Something of the app's, as type:id. For example post:981.");
const ofRecord = z.strictObject({ record });

async function expectNotOwn({ ward, actor, principal }: Call, record: string): Promise<void> {
  if (principal.role === 'service') return;
  const { flags } = await ward.flags.list({ record });
  for (const subject of [record, ...flags.map(({ owner }) => owner)]) expectSomebodyElse(actor, subject, 'record');
}

export const FLAG_ROUTES = [
  route({
    method: 'GET',
    path: '/flags',
    name: 'listFlags',
    tag: 'Flags',
    summary: "Marks on the app's own records, newest first.",
    role: 'viewer',
    query: z.strictObject({
      record: z.optional(record),
      owner: z.optional(given.subject),
      state: z.optional(z.enum(FLAG_STATES)),
      track: given.anyTrack,
      ...paging,
    }),
    response: pageOf(FLAG),
    async handle({ ward, query }) {
      const { flags, next } = await ward.flags.list(query);
      return { items: flags, next };
    },
  }),
  route({
    method: 'POST',
    path: '/flags',
    name: 'flagRecord',
    tag: 'Flags',
    summary: "Marks a record invalid, or updates its open flag. A person's decision stands.",
    role: 'moderator',
    service: true,
    body: z.strictObject({
      record,
      track: given.track,
      reason: given.reason,
      severity: setting(severity, 'Default: hard.'),
      evidence: given.evidence,
      owner: setting(given.subject, 'Whose record it is. The flag is exported and erased with them.'),
    }),
    response: FLAG_RECEIPT,
    async handle(call) {
      const { record: marked, ...options } = call.body;
      await expectNotOwn(call, marked);
      const { id, record, track, state } = await call.ward.flags.flag(marked, options);
      return { id, record, track, state };
    },
  }),
  route({
    method: 'POST',
    path: '/flags/check',
    name: 'checkRecords',
    tag: 'Flags',
    summary: 'Sorts records into the valid and the flagged, keeping their order.',
    role: 'viewer',
    service: true,
    readOnly: true,
    body: z.strictObject({ records: z.array(record).check(z.maxLength(10_000)), track: given.anyTrack }),
    response: z.strictObject({ valid: texts, flagged: texts }),
    async handle({ ward, body: { records, ...options } }) {
      const flagged = await ward.flags.onlyFlagged(records, options);
      const isFlagged = new Set(flagged);
      return { valid: records.filter((each) => !isFlagged.has(each)), flagged };
    },
  }),
  route({
    method: 'POST',
    path: '/flags/{record}/decision',
    name: 'decideFlag',
    tag: 'Flags',
    summary: "Upholds or dismisses a record's newest flag.",
    role: 'moderator',
    params: ofRecord,
    body: z.strictObject({ outcome: z.enum(['confirm', 'clear']), note: z.optional(given.words), track: given.track }),
    response: FLAG,
    async handle(call) {
      const { ward, params, actor } = call;
      const { outcome, ...decision } = call.body;
      await expectNotOwn(call, params.record);
      const decided = await ward.flags[outcome](params.record, { ...decision, actor });
      if (decided) return decided;
      throw new Problem(404, 'not_found', `${quoted(params.record)} has no flag.`, { field: 'record' });
    },
  }),
  route({
    method: 'DELETE',
    path: '/flags/{record}',
    name: 'removeFlag',
    tag: 'Flags',
    summary: "Removes a record's automatic flag, and leaves those that a person has decided.",
    role: 'moderator',
    service: true,
    params: ofRecord,
    query: z.strictObject({ track: given.track }),
    response: z.strictObject({ removed: flag }),
    async handle(call) {
      await expectNotOwn(call, call.params.record);
      return { removed: await call.ward.flags.remove(call.params.record, call.query) };
    },
  }),
];
