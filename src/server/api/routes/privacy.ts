import * as z from 'zod/mini';
import { setting } from '../../../engine/policy/fields.ts';
import { csvOf } from '../../../engine/privacy/csv.ts';
import type { SubjectExport } from '../../../engine/privacy/export.ts';
import { jsonOf } from '../../../engine/privacy/export-json.ts';
import { route } from '../route.ts';
import * as given from '../schemas/given.ts';
import { ERASURE, ERASURE_RECORD, PRUNING, PRUNING_RECORD, SUBJECT_EXPORT } from '../schemas/operations.ts';
import { page, pageOf, paging, serialOf } from '../schemas/page.ts';

const CSV_HEADERS = {
  'content-type': 'text/csv; charset=utf-8',
  'content-disposition': 'attachment; filename="export.csv"',
};
const JSON_HEADERS = { 'content-type': 'application/json' };

function streamed(pieces: AsyncIterable<string>, headers: Record<string, string>): Response {
  async function* bytes(): AsyncGenerator<Uint8Array> {
    for await (const piece of pieces) yield Buffer.from(piece);
  }
  return new Response(bytes(), { headers });
}

export const PRIVACY_ROUTES = [
  route({
    method: 'GET',
    path: '/subjects/{subject}/export',
    name: 'exportSubject',
    tag: 'Privacy',
    summary: 'All that is held about a subject, without the names of those who reported or judged it.',
    role: 'admin',
    params: given.ofSubject,
    query: z.strictObject({
      format: setting(z.enum(['json', 'csv']), 'Default: json.'),
      separator: setting(z.enum([',', ';']), 'For csv. Default: a comma.'),
    }),
    response: SUBJECT_EXPORT,
    media: ['text/csv'],
    async handle({ ward, params, query: { format, separator = ',' } }): Promise<SubjectExport | Response> {
      const held = await ward.privacy.export(params.subject);
      return format === 'csv' ? streamed(csvOf(held, separator), CSV_HEADERS) : streamed(jsonOf(held), JSON_HEADERS);
    },
  }),
  route({
    method: 'POST',
    path: '/subjects/{subject}/erase',
    name: 'eraseSubject',
    tag: 'Privacy',
    summary: 'Removes a subject from the store and from every process. A ban stays, under a keyed hash.',
    role: 'admin',
    params: given.ofSubject,
    body: z.strictObject({
      reason: given.reason,
      liftBan: setting(z.boolean(), "Ends the subject's bans too. Default: false."),
    }),
    response: ERASURE,
    handle: ({ ward, params, body, actor }) => ward.erase(params.subject, { ...body, actor }),
  }),
  route({
    method: 'GET',
    path: '/erasures',
    name: 'listErasures',
    tag: 'Privacy',
    summary: 'The records of erasures, newest first.',
    role: 'admin',
    query: z.strictObject({ subject: setting(given.subject, 'By its name or its pseudonym.'), ...paging }),
    response: pageOf(ERASURE_RECORD),
    handle: ({ ward, query: { subject, after, limit } }) =>
      page(
        limit,
        (limit) => ward.privacy.erasures({ subject, limit, before: serialOf(after) }),
        ({ id }) => id,
      ),
  }),
  route({
    method: 'POST',
    path: '/prune',
    name: 'prune',
    tag: 'Privacy',
    summary: 'Applies retention now.',
    role: 'admin',
    body: z.strictObject({ reason: given.reason, dryRun: given.dryRun }),
    response: PRUNING,
    handle: ({ ward, body, actor }) => ward.privacy.prune({ ...body, actor }),
  }),
  route({
    method: 'GET',
    path: '/prunings',
    name: 'listPrunings',
    tag: 'Privacy',
    summary: 'What retention has removed, newest first.',
    role: 'viewer',
    query: z.strictObject(paging),
    response: pageOf(PRUNING_RECORD),
    handle: ({ ward, query }) =>
      page(
        query.limit,
        (limit) => ward.privacy.prunings({ limit, before: serialOf(query.after) }),
        ({ id }) => id,
      ),
  }),
];
