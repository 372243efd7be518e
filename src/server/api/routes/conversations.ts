import * as z from 'zod/mini';
import { setting } from '../../../engine/policy/fields.ts';
import { conversationOf } from '../conversation.ts';
import { route } from '../route.ts';
import { anyJson, PROMPT, READING, SANITIZED } from '../schemas/ai.ts';
import * as given from '../schemas/given.ts';
import { text } from '../schemas/shape.ts';

// Not for moderators, who know conversations' ids and placeholders from the logs and could have the values restored.
const TURN = {
  method: 'POST',
  tag: 'AI conversations',
  role: 'admin',
  service: true,
  params: given.ofConversation,
  secret: true,
} as const;

const earlier = setting(z.boolean(), 'It is history that is sent again: judged as before, but not audited or scored.');

export const CONVERSATION_ROUTES = [
  route({
    ...TURN,
    path: '/ai/conversations/{conversation}/system',
    name: 'guardSystemPrompt',
    summary: 'Gives a system prompt with a canary, so that an answer which repeats it is caught.',
    readOnly: true,
    body: z.strictObject({ ...given.caller, text: z.string() }),
    response: z.strictObject({ text }),
    handle: async (call) => ({ text: await conversationOf(call).system(call.body.text) }),
  }),
  route({
    ...TURN,
    path: '/ai/conversations/{conversation}/prompt',
    name: 'screenPrompt',
    summary: 'Screens what the user wrote. Give the model "text", or if it is blocked, give the user "refusal".',
    body: z.strictObject({ ...given.caller, text: z.string(), earlier }),
    response: PROMPT,
    handle: (call) => conversationOf(call).prompt(call.body.text, { earlier: call.body.earlier }),
  }),
  route({
    ...TURN,
    path: '/ai/conversations/{conversation}/read',
    name: 'readContent',
    summary: "Screens retrieved text or a tool's result, and remembers that the conversation has read it.",
    body: z.strictObject({
      ...given.caller,
      content: given.answer.content,
      source: setting(given.words, "Where it came from, such as a tool's name or a URL. Approvers see it."),
      trusted: setting(z.boolean(), 'Nobody outside can have written it, so it does not mark the conversation.'),
      earlier,
    }),
    response: READING,
    handle(call) {
      const { content, source, trusted, earlier } = call.body;
      return conversationOf(call).read(content, { source, trusted, earlier });
    },
  }),
  route({
    ...TURN,
    path: '/ai/conversations/{conversation}/hide',
    name: 'hideContent',
    summary: 'Puts placeholders back into an earlier answer that is sent to the model again.',
    body: z.strictObject({ ...given.caller, content: given.answer.content }),
    response: z.strictObject({ content: anyJson }),
    handle: async (call) => ({ content: await conversationOf(call).hide(call.body.content) }),
  }),
  route({
    ...TURN,
    path: '/ai/conversations/{conversation}/answer',
    name: 'cleanAnswer',
    summary: "Cleans the model's answer, or every string in structured output, and restores placeholders.",
    body: z.strictObject({ ...given.caller, ...given.answer }),
    response: SANITIZED,
    handle(call) {
      const { content, schema, rejectUnknown } = call.body;
      return conversationOf(call).answer(content, { schema, rejectUnknown });
    },
  }),
];
