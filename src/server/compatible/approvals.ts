import * as z from 'zod/mini';
import { modeOfControl } from '../../ai/settings.ts';
import type { Runtime } from '../../compose/runtime.ts';
import { formatDuration, isoTime, MINUTE, SECOND } from '../../core/duration.ts';
import { StoreError, WardlineError } from '../../core/errors.ts';
import { setting } from '../../engine/policy/fields.ts';
import { compatibleRoute, refusal, text } from './envelope.ts';

const schema = 'approval-decision';

const isAvailable = ({ policy }: Runtime): boolean => modeOfControl(policy.engine, 'approvals') !== 'off';

function roughly(length: number): string {
  const unit = length < MINUTE ? SECOND : MINUTE;
  return formatDuration(Math.max(SECOND, length - (length % unit)));
}

const deciding = (verb: 'approve' | 'reject', decision: 'approved' | 'rejected') =>
  compatibleRoute({
    method: 'POST',
    path: `/approvals/{token}/${verb}`,
    name: verb === 'approve' ? 'compatibleApprove' : 'compatibleReject',
    summary: `Has a held call ${decision}, by whoever is signed in. The token is its approval_id.`,
    role: 'moderator',
    schema,
    params: z.strictObject({ token: text }),
    body: z.object({
      actor: setting(
        z.record(text, z.union([text, z.number(), z.boolean(), z.null()])),
        "Kept as the decision's note. It does not say who decided.",
      ),
    }),
    data: z.strictObject({ decision: z.literal(decision) }),
    async handle({ ward, runtime, params, body, actor }) {
      if (!isAvailable(runtime))
        throw refusal(schema, 409, 'hitl_unavailable', 'Approvals are switched off.', { decision: 'unavailable' });
      const note = body.actor && JSON.stringify({ ...body.actor, principal_id: actor, via: 'api' });
      try {
        await ward.ai.approvals[verb](params.token, { actor, note });
        return { decision };
      } catch (error) {
        if (!(error instanceof WardlineError) || error instanceof StoreError) throw error;
        throw refusal(schema, 422, 'decision_failed', error.message, { decision: 'failed' });
      }
    },
  });

export const APPROVAL_ROUTES = [
  compatibleRoute({
    method: 'GET',
    path: '/approvals',
    name: 'compatibleListApprovals',
    summary: 'The newest 50 calls that wait for a person, with their exact arguments.',
    role: 'viewer',
    schema: 'approval-list',
    data: z.strictObject({
      pending: z.array(
        z.strictObject({
          approval_id: text,
          run_id: text,
          step_name: text,
          status: text,
          created_at: text,
          expires_at: text,
          tool: text,
          arguments: z.unknown(),
          requested_ago: text,
          expires_in: text,
        }),
      ),
    }),
    async handle({ ward, runtime }) {
      if (!isAvailable(runtime)) return { pending: [] };
      const { approvals } = await ward.ai.approvals.list({ status: 'pending', limit: 50 });
      const now = runtime.engine.now();
      const pending = approvals.map(({ id, conversation, status, tool, arguments: args, requestedAt, expiresAt }) => ({
        approval_id: id,
        run_id: conversation ?? id,
        step_name: 'approval',
        status,
        created_at: isoTime(requestedAt),
        expires_at: isoTime(expiresAt),
        tool,
        arguments: args,
        requested_ago: `${roughly(now - requestedAt)} ago`,
        expires_in: `in ${roughly(expiresAt - now)}`,
      }));
      return { pending };
    },
  }),
  deciding('approve', 'approved'),
  deciding('reject', 'rejected'),
];
