import * as z from 'zod/mini';
import { STATUSES } from '../../../ai/approvals/approval.ts';
import type { RemoteCall, RemoteOutcome, TakenCall } from '../../../ai/tools/remote-api.ts';
import { REFUSALS } from '../../../ai/tools/tool.ts';
import { duration, setting, whole } from '../../../engine/policy/fields.ts';
import { untilStopping } from '../long-poll.ts';
import { route } from '../route.ts';
import { anyJson, violations } from '../schemas/ai.ts';
import * as given from '../schemas/given.ts';
import { pageOf, paging } from '../schemas/page.ts';
import { component, type Fields, named, noted, text, textOrNull, time } from '../schemas/shape.ts';

// Not for moderators: whoever approves a call should not also be able to take it or make up its result.
const RUNNING = { tag: 'AI tool calls', role: 'admin', service: true } as const;

const names = z.array(given.label).check(z.maxLength(100));
const TOOL = named(
  'Tool',
  z.strictObject({
    name: given.label,
    description: z.optional(z.string()),
    input: setting(given.object, 'A JSON Schema for its arguments.'),
    readOnly: setting(z.boolean(), 'It changes nothing.'),
    local: setting(z.boolean(), 'Its arguments reach nobody outside your own systems.'),
    trusted: setting(z.boolean(), 'Nobody outside can put text into its results.'),
    destructive: setting(z.boolean(), "It always needs approval. Default: by its name and the policy's list."),
    requires: setting(
      z.strictObject({ state: given.label, track: z.optional(given.label) }),
      'The worst state in which a subject may still call it.',
    ),
    budget: setting(z.strictObject({ calls: whole(1, 100_000), per: duration() }), 'The most calls by one subject.'),
    ownerKeys: setting(names, "In place of the policy's owner keys."),
    recipients: setting(names, 'Arguments that name a recipient or a URL.'),
  }),
);

const OUTCOME: z.ZodMiniType<RemoteOutcome> = named(
  'ToolOutcome',
  z.union([
    z.strictObject({ status: z.literal('allowed'), arguments: anyJson }),
    z.strictObject({
      status: z.literal('held'),
      approval: z.strictObject({ id: text, expiresAt: time }),
      forModel: text,
    }),
    z.strictObject({ status: z.literal('refused'), reason: z.enum(REFUSALS), violations, forModel: text }),
    z.strictObject({ status: z.literal('done'), result: anyJson, forModel: anyJson }),
  ]),
);

const call: Fields<RemoteCall> = {
  id: text,
  status: z.enum(STATUSES),
  tool: text,
  subject: textOrNull,
  conversation: textOrNull,
  callId: textOrNull,
};
const TOOL_CALL = component<RemoteCall>('ToolCall', call);
const TAKEN_CALL = component<TakenCall>('TakenToolCall', { ...call, arguments: anyJson });

export const TOOL_CALL_ROUTES = [
  route({
    ...RUNNING,
    method: 'POST',
    path: '/ai/conversations/{conversation}/tool-calls',
    name: 'checkToolCall',
    summary: 'Puts a call of one of your own tools before the firewall. Run it only if it is allowed.',
    description:
      'Run it with the arguments that come back, and give its result to "read". Otherwise give the model "forModel".',
    secret: true,
    params: given.ofConversation,
    body: z.strictObject({
      ...given.caller,
      tool: TOOL,
      arguments: setting(z.unknown(), 'As the model wrote them.'),
      callId: setting(given.id, "The model's id for the call. The same call sent again is not held twice."),
    }),
    response: OUTCOME,
    handle: ({ ward, params, body: { subject, owners, ...request } }) =>
      ward.ai.remoteTools.check({ id: params.conversation, subject, owners }, request),
  }),
  route({
    ...RUNNING,
    method: 'GET',
    path: '/ai/tool-calls',
    name: 'listApprovedToolCalls',
    summary: 'The held calls that have been approved and wait to be taken, newest first.',
    query: z.strictObject({ tool: z.optional(given.label), ...paging }),
    response: pageOf(TOOL_CALL),
    handle: ({ ward, query }) => ward.ai.remoteTools.approved(query),
  }),
  route({
    ...RUNNING,
    method: 'GET',
    path: '/ai/tool-calls/{id}',
    name: 'getToolCall',
    summary: 'What has become of a held call.',
    params: given.ofId,
    query: z.strictObject({ wait: setting(whole(1, 30), 'Waits up to this many seconds for a decision.') }),
    response: TOOL_CALL,
    handle({ ward, params: { id }, query: { wait }, stopping }) {
      const { remoteTools } = ward.ai;
      const present = () => remoteTools.get(id);
      return wait ? untilStopping(stopping, () => remoteTools.get(id, { wait: `${wait}s` }), present) : present();
    },
  }),
  route({
    ...RUNNING,
    method: 'POST',
    path: '/ai/tool-calls/{id}/take',
    name: 'takeToolCall',
    summary: 'Checks an approved call again and hands it out, once. Anything else is a conflict.',
    description: 'Send an Idempotency-Key, so that an answer which is lost on the way can be had again.',
    params: given.ofId,
    body: z.strictObject({
      within: setting(duration(), 'With no result by then, it is shown as interrupted. Default: 5m.'),
    }),
    response: TAKEN_CALL,
    handle: ({ ward, params, body }) => ward.ai.remoteTools.take(params.id, body),
  }),
  route({
    ...RUNNING,
    method: 'POST',
    path: '/ai/tool-calls/{id}/result',
    name: 'reportToolResult',
    summary: 'Records how a call that was taken has ended, and screens that for the model.',
    secret: true,
    params: given.ofId,
    body: z.strictObject({
      result: setting(z.unknown(), 'What the tool returned.'),
      error: setting(given.words, 'Why it failed, in place of a result.'),
    }),
    response: z.strictObject({ ...call, forModel: noted(z.unknown(), "What to give the model as the tool's result.") }),
    handle: ({ ward, params, body }) => ward.ai.remoteTools.finish(params.id, body),
  }),
];
