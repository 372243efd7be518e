import * as z from 'zod/mini';
import { cleanerOf } from '../../ai/output/cleaner.ts';
import { judge } from '../../ai/screening.ts';
import { modeOfControl } from '../../ai/settings.ts';
import { runWhole } from '../../text/stage.ts';
import { compatibleRoute, maybeText, text } from './envelope.ts';

const TRIAL = { method: 'POST', role: 'viewer', readOnly: true } as const;

export const TRIAL_ROUTES = [
  compatibleRoute({
    ...TRIAL,
    path: '/try/screen',
    name: 'compatibleTryScreen',
    summary: 'Screens a prompt, and stores nothing.',
    schema: 'try-screen',
    body: z.object({ prompt: text }),
    data: z.strictObject({
      blocked: z.boolean(),
      rule_id: maybeText,
      refusal_message: maybeText,
      ruleset_version: text,
    }),
    async handle({ runtime: { policy }, body }) {
      const { screening } = await judge(policy.ai.screen, modeOfControl(policy.engine, 'screen'), body.prompt, 'user');
      const { blocked, ruleId, refusal, rulesetVersion } = screening;
      return { blocked, rule_id: ruleId, refusal_message: refusal, ruleset_version: rulesetVersion };
    },
  }),
  compatibleRoute({
    ...TRIAL,
    path: '/try/sanitize',
    name: 'compatibleTrySanitize',
    summary: 'Cleans a text, and stores nothing.',
    schema: 'try-sanitize',
    body: z.object({ text }),
    data: z.strictObject({ sanitized: text }),
    async handle({ runtime: { policy }, body }) {
      const cleaner = await cleanerOf(policy.ai, { mode: modeOfControl(policy.engine, 'output') });
      return { sanitized: runWhole(cleaner.stage(), body.text) };
    },
  }),
];
