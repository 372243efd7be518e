import * as z from 'zod/mini';
import type { UndoOptions } from '../../../compose/features/undo-api.ts';
import { DELIVERY_STATUSES, listDeliveries } from '../../../engine/outbox/deliveries.ts';
import { setting, whole } from '../../../engine/policy/fields.ts';
import { quoted } from '../../../text/printable.ts';
import { Problem } from '../problem.ts';
import { route } from '../route.ts';
import * as given from '../schemas/given.ts';
import { DELIVERY, STATS, UNDO_REPORT } from '../schemas/operations.ts';
import { page, pageOf, paging, serialOf } from '../schemas/page.ts';
import { count, noted } from '../schemas/shape.ts';

const READING = { method: 'GET', tag: 'Operations', role: 'viewer' } as const;
const ACTING = { method: 'POST', tag: 'Operations', role: 'admin' } as const;

const moment = noted(z.union([z.int(), given.label]), 'Milliseconds since the epoch, or ISO 8601 text with a zone.');

export const OPERATION_ROUTES = [
  route({
    ...READING,
    path: '/stats',
    name: 'getStats',
    summary: 'Counts for each track, and the highest scores as of now.',
    query: z.strictObject({ top: setting(whole(1, 1000), 'How many scores. Default: 10.'), track: given.anyTrack }),
    response: STATS,
    handle: ({ ward, query }) => ward.stats(query),
  }),
  route({
    ...ACTING,
    path: '/undo',
    name: 'undo',
    summary: 'Takes back what one detector or rule produced in a period. If it is interrupted, send it again.',
    body: z.strictObject({
      detector: setting(given.label, "Voids this detector's signals. Give this or rule."),
      rule: setting(given.label, "Ends this rule's verdicts."),
      track: given.anyTrack,
      from: moment,
      to: setting(moment, 'It is included. Default: now.'),
      reason: given.reason,
      dryRun: given.dryRun,
    }),
    response: UNDO_REPORT,
    // The library sees to it that there is a detector or a rule, and not both.
    handle: ({ ward, body, actor }) => ward.undo({ ...body, actor } as UndoOptions),
  }),
  route({
    ...READING,
    path: '/deliveries',
    name: 'listDeliveries',
    summary: 'The actions and notices that are still owed, newest first.',
    query: z.strictObject({
      status: setting(z.enum(DELIVERY_STATUSES), 'dead ones have failed every attempt.'),
      action: setting(given.label, 'Such as ban or notices.webhooks.ops.'),
      ...paging,
    }),
    response: pageOf(DELIVERY),
    handle: ({ runtime, query: { after, ...filter } }) =>
      page(
        filter.limit,
        (limit) => listDeliveries(runtime.engine.store, { ...filter, before: serialOf(after), limit }),
        ({ position }) => position,
      ),
  }),
  route({
    ...ACTING,
    path: '/deliveries/{id}/retry',
    name: 'retryDelivery',
    summary: 'Gives a dead delivery a fresh set of attempts.',
    params: given.ofId,
    status: 202,
    response: z.strictObject({ retried: z.literal(true) }),
    async handle({ ward, params: { id } }) {
      if (await ward.deadLetters.retry(id)) return { retried: true };
      throw new Problem(404, 'not_found', `There is no dead delivery with the id ${quoted(id)}.`, { field: 'id' });
    },
  }),
  route({
    ...ACTING,
    path: '/upkeep',
    name: 'runUpkeep',
    summary: 'Does now what otherwise runs in the background: recoveries, deliveries and retention.',
    response: z.strictObject({ recovered: count, pruned: count }),
    handle: ({ ward }) => ward.upkeep(),
  }),
];
