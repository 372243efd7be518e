import * as z from 'zod/mini';
import type { Wardline } from '../../../compose/api.ts';
import { policyJsonSchema } from '../../../compose/policy.ts';
import { MODES } from '../../../core/mode.ts';
import { setting, whole } from '../../../engine/policy/fields.ts';
import { Problem } from '../problem.ts';
import { type Principal, route } from '../route.ts';

const MOST_BACKTESTS_AT_ONCE = 2;

const DRAFTING = { role: 'admin', readOnly: true, audited: false } as const;
const tag = 'Policy';
const mode = z.enum(MODES);
const text = z.string().check(z.maxLength(1024 * 1024));
const version = whole(0, 2 ** 31 - 1);
const change = { base: version, note: setting(z.string().check(z.maxLength(1000)), 'Why, for the history.') };

const VERSION = {
  version,
  at: z.nullable(z.number()),
  actor: z.nullable(z.string()),
  note: z.nullable(z.string()),
  source: z.enum(['edit', 'file', 'code']),
  file: z.nullable(z.string()),
  restores: z.nullable(version),
  changed: z.array(z.string()),
};
const WITH_TEXT = { ...VERSION, text: z.string(), redacted: z.boolean() };
const MODE_LIST = z.array(
  z.object({
    kind: z.enum(['master', 'track', 'detector', 'rule', 'control', 'source']),
    name: z.string(),
    track: z.nullable(z.string()),
    description: z.nullable(z.string()),
    path: z.array(z.string()),
    isSet: z.boolean(),
    mode,
    effective: mode,
    overturns: z.nullable(z.object({ measures: z.int(), confirmed: z.int(), overturned: z.int(), rate: z.number() })),
  }),
);

const shownTo = ({ role }: Principal) => ({ redact: role !== 'admin' });

const backtests = new WeakMap<Wardline, number>();

async function inTurn<Result>(ward: Wardline, backtest: () => Promise<Result>): Promise<Result> {
  const count = (by: number) => backtests.set(ward, (backtests.get(ward) ?? 0) + by);
  if ((backtests.get(ward) ?? 0) >= MOST_BACKTESTS_AT_ONCE) {
    const detail = `${MOST_BACKTESTS_AT_ONCE} backtests are running, which is the limit. Try again when one has ended.`;
    throw new Problem(429, 'limit_exceeded', detail, { headers: { 'retry-after': '5' } });
  }
  count(1);
  return backtest().finally(() => count(-1));
}

export const POLICY_ROUTES = [
  route({
    method: 'GET',
    path: '/policy',
    name: 'getPolicy',
    tag,
    summary: 'The policy in force, and the mode of everything in it. Only an admin sees its comments and secrets.',
    role: 'viewer',
    response: z.object({
      ...WITH_TEXT,
      readOnly: z.nullable(z.object({ reason: z.string(), remedy: z.string() })),
      lagging: z.array(z.object({ process: z.string(), wanted: version, running: version, message: z.string() })),
      modes: MODE_LIST,
    }),
    handle: async ({ ward: { policies }, principal }) => ({
      ...(await policies.current(shownTo(principal))),
      modes: await policies.modes(),
    }),
  }),
  route({
    method: 'PUT',
    path: '/policy',
    name: 'applyPolicy',
    tag,
    summary: 'Saves the next version. It answers 409 if `base` is not the newest version, or the policy is read-only.',
    role: 'admin',
    secret: true,
    body: z.strictObject({ text, ...change }),
    response: z.object(WITH_TEXT),
    handle: ({ ward, body: { text, ...rest }, actor }) => ward.policies.apply(text, { ...rest, actor }),
  }),
  route({
    method: 'POST',
    path: '/policy/check',
    name: 'checkPolicy',
    tag,
    summary: "A text's mistakes with their lines, or the modes that it would bring. It saves nothing.",
    ...DRAFTING,
    body: z.strictObject({ text }),
    response: z.object({
      valid: z.boolean(),
      problems: z.array(z.object({ path: z.string(), message: z.string(), line: z.optional(z.int()) })),
      modes: MODE_LIST,
    }),
    handle: ({ ward, body }) => ward.policies.check(body.text),
  }),
  route({
    method: 'POST',
    path: '/policy/mode',
    name: 'setModeInDraft',
    tag,
    summary: 'A text with one mode changed and its comments kept. It saves nothing.',
    ...DRAFTING,
    body: z.strictObject({ text, path: z.array(z.string().check(z.maxLength(200))).check(z.maxLength(8)), mode }),
    response: z.object({ text: z.string() }),
    handle: async ({ ward, body }) => ({ text: await ward.policies.withMode(body.text, body.path, body.mode) }),
  }),
  route({
    method: 'GET',
    path: '/policy/schema',
    name: 'getPolicySchema',
    tag,
    summary: "The policy's JSON Schema, with the help for each setting.",
    role: 'viewer',
    response: z.looseObject({ title: z.string() }),
    handle: async () => policyJsonSchema(),
  }),
  route({
    method: 'GET',
    path: '/policy/versions',
    name: 'listPolicyVersions',
    tag,
    summary: "The policy's history, newest first.",
    role: 'viewer',
    query: z.strictObject({
      limit: setting(whole(1, 200), 'Default: 50.'),
      after: setting(z.string().check(z.regex(/^\d{1,9}$/, 'is not a cursor')), 'The `next` of the page before.'),
    }),
    response: z.object({ items: z.array(z.object(VERSION)), next: z.nullable(z.string()) }),
    async handle({ ward: { policies }, query: { limit, after } }) {
      const items = await policies.history({ limit, before: after === undefined ? undefined : Number(after) });
      const before = items.at(-1)?.version ?? 0;
      return { items, next: (await policies.history({ limit: 1, before })).length > 0 ? String(before) : null };
    },
  }),
  route({
    method: 'GET',
    path: '/policy/versions/{version}',
    name: 'getPolicyVersion',
    tag,
    summary: 'One version with its text. Version 0 is the defaults.',
    role: 'viewer',
    params: z.strictObject({ version }),
    response: z.object(WITH_TEXT),
    handle: ({ ward, params, principal }) => ward.policies.get(params.version, shownTo(principal)),
  }),
  route({
    method: 'POST',
    path: '/policy/versions/{version}/rollback',
    name: 'rollBackPolicy',
    tag,
    summary: "Saves this version's text as the next version.",
    role: 'admin',
    params: z.strictObject({ version }),
    secret: true,
    body: z.strictObject(change),
    response: z.object(WITH_TEXT),
    handle: ({ ward, params, body, actor }) => ward.policies.rollback(params.version, { ...body, actor }),
  }),
  route({
    method: 'POST',
    path: '/backtest',
    name: 'runBacktest',
    tag,
    summary: 'Who would have fared differently under a draft. It changes nothing, and stops when the client goes.',
    ...DRAFTING,
    body: z.strictObject({
      text,
      track: setting(z.string().check(z.maxLength(64)), 'One track only. Default: all.'),
      limit: setting(whole(1, 1000), 'How many differences to list. Default: 100.'),
    }),
    response: z.looseObject({
      at: z.number(),
      totals: z.record(z.string(), z.int()),
      moves: z.array(z.object({ track: z.string(), from: z.string(), to: z.string(), subjects: z.int() })),
      verdicts: z.array(z.looseObject({ track: z.string(), outcome: z.string(), gained: z.int(), lost: z.int() })),
      differences: z.array(z.looseObject({ subject: z.string(), track: z.string(), direction: z.string() })),
      truncated: z.boolean(),
      caveats: z.array(z.object({ code: z.string(), message: z.string() })),
    }),
    handle: ({ ward, body: { text, ...rest }, request: { signal } }) =>
      inTurn(ward, () => ward.policies.backtest(text, { ...rest, signal })).catch((error) => {
        throw signal.aborted ? new Problem(408, 'aborted', 'The client went away, so the backtest stopped.') : error;
      }),
  }),
];
