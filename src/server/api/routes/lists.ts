import * as z from 'zod/mini';
import { readRange } from '../../../core/range.ts';
import { LIST_NAMES, type ListEntry, listEntriesAfter } from '../../../engine/lists.ts';
import { route } from '../route.ts';
import * as given from '../schemas/given.ts';
import { LIST_ENTRY } from '../schemas/operations.ts';
import { badCursor, page, pageOf, paging } from '../schemas/page.ts';
import { flag, noted, timeOrNull } from '../schemas/shape.ts';

const list = z.enum(LIST_NAMES);
const range = noted(z.clone(given.label), 'An address, a CIDR range or a wildcard such as 203.0.113.*.');

type Place = Pick<ListEntry, 'list' | 'range'>;

const cursorOf = ({ list, range }: Place): string => Buffer.from(`${list} ${range}`).toString('base64url');

function placeOf(after: string | undefined): Place | undefined {
  if (after === undefined) return undefined;
  const [name, range = ''] = Buffer.from(after, 'base64url').toString().split(' ');
  const list = LIST_NAMES.find((each) => each === name);
  if (list && readRange(range)) return { list, range };
  throw badCursor(after);
}

export const LIST_ROUTES = [
  route({
    method: 'GET',
    path: '/lists',
    name: 'listEntries',
    tag: 'Lists',
    summary: "The allow and deny lists' entries in force, by range. Those in the policy are not among them.",
    role: 'viewer',
    query: z.strictObject({ list: z.optional(list), ...paging }),
    response: pageOf(LIST_ENTRY),
    handle: ({ runtime: { engine }, query: { list, after, limit } }) =>
      page(
        limit,
        (limit) => listEntriesAfter(engine.store, engine.now(), { list, after: placeOf(after), limit }),
        cursorOf,
      ),
  }),
  route({
    method: 'GET',
    path: '/policy/lists',
    name: 'listPolicyEntries',
    tag: 'Lists',
    summary: "The allow and deny lists' entries in force that the policy holds.",
    role: 'viewer',
    query: z.strictObject({ list: z.optional(list) }),
    response: z.strictObject({ items: z.array(z.strictObject({ list, range: z.string(), expiresAt: timeOrNull })) }),
    handle: async ({ runtime: { engine, policy }, query }) => ({
      items: policy.http.lists
        .filter(({ list, expiresAt }) => list === (query.list ?? list) && (expiresAt ?? Infinity) > engine.now())
        .map(({ list, range, expiresAt }) => ({ list, range: range.text, expiresAt })),
    }),
  }),
  route({
    method: 'POST',
    path: '/lists/{list}',
    name: 'addListEntry',
    tag: 'Lists',
    summary: 'Puts a range on a list, or replaces its terms if it is there already. Allow wins over deny.',
    role: 'admin',
    params: z.strictObject({ list }),
    body: z.strictObject({ range, reason: given.reason, duration: given.term }),
    response: z.strictObject({ added: flag }),
    handle: async ({ ward, params, body: { range, ...terms }, actor }) => ({
      added: await ward.lists.add(params.list, range, { ...terms, actor }),
    }),
  }),
  route({
    method: 'DELETE',
    path: '/lists/{list}/{range}',
    name: 'removeListEntry',
    tag: 'Lists',
    summary: 'Takes a range off a list, if it is there.',
    role: 'admin',
    params: z.strictObject({ list, range }),
    response: z.strictObject({ removed: flag }),
    handle: async ({ ward, params, actor }) => ({
      removed: await ward.lists.remove(params.list, params.range, { actor }),
    }),
  }),
];
