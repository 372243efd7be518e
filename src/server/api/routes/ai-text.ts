import * as z from 'zod/mini';
import { previewSanitizing, previewScreening } from '../../../compose/ai-preview.ts';
import { mode, setting } from '../../../engine/policy/fields.ts';
import { route } from '../route.ts';
import { channel, REDACTION, SANITIZED, SCREENING, sanitized, screening } from '../schemas/ai.ts';
import * as given from '../schemas/given.ts';

const CHECKING = { method: 'POST', tag: 'AI text', role: 'moderator', service: true } as const;
const TRYING = { method: 'POST', tag: 'AI text', role: 'viewer', readOnly: true } as const;
const AS_IF_ENFORCED = 'It answers as if the control were enforced; "mode" says what it is.';

const toScreen = {
  text: z.string(),
  channel: setting(channel, 'tool is for tool results and retrieved text, for which nobody is scored. Default: user.'),
};
const masking = setting(z.boolean(), "Whether personal data and keys are masked. Default: the policy's.");

export const AI_TEXT_ROUTES = [
  route({
    ...CHECKING,
    path: '/ai/screen',
    name: 'screenText',
    summary: 'Screens a text for prompt injection, outside any conversation. It is audited and scored.',
    body: z.strictObject({ ...toScreen, subject: setting(given.subject, 'Who wrote it, or for whom it was fetched.') }),
    response: SCREENING,
    handle: ({ ward, body: { text, ...options } }) => ward.ai.screen(text, options),
  }),
  route({
    ...CHECKING,
    path: '/ai/sanitize',
    name: 'sanitizeContent',
    summary: "Cleans a model's answer, or every string in structured output, outside any conversation.",
    secret: true,
    body: z.strictObject({ ...given.answer, masking }),
    response: SANITIZED,
    handle: ({ ward, body: { content, ...options } }) => ward.ai.sanitize(content, options),
  }),
  route({
    ...TRYING,
    path: '/ai/redact',
    name: 'redactText',
    summary: 'Masks personal data and keys, in every mode, and counts nothing.',
    service: true,
    body: z.strictObject({ text: z.string() }),
    response: REDACTION,
    handle: ({ ward, body }) => ward.ai.redact(body.text),
  }),
  route({
    ...TRYING,
    path: '/ai/playground/screen',
    name: 'tryScreening',
    summary: 'Screens a text, and stores and scores nothing.',
    description: AS_IF_ENFORCED,
    body: z.strictObject(toScreen),
    response: z.strictObject({ ...screening, mode }),
    handle: ({ runtime, body }) => previewScreening(runtime.policy, body.text, body.channel ?? 'user'),
  }),
  route({
    ...TRYING,
    path: '/ai/playground/sanitize',
    name: 'trySanitizing',
    summary: 'Cleans a text, and stores and counts nothing.',
    description: AS_IF_ENFORCED,
    body: z.strictObject({ text: z.string(), masking }),
    response: z.strictObject({ ...sanitized, value: z.string(), mode }),
    handle: ({ runtime, body }) => previewSanitizing(runtime.policy, body.text, body.masking),
  }),
];
