import * as z from 'zod/mini';
import type { AnswerStream } from '../../../ai/conversation-api.ts';
import { WITHHELD } from '../../../ai/output/cleaner.ts';
import { setting } from '../../../engine/policy/fields.ts';
import { Problem } from '../problem.ts';
import { route } from '../route.ts';
import * as given from '../schemas/given.ts';

const TEXT = 'text/plain';
const STREAMING = {
  method: 'POST',
  role: 'moderator',
  service: true,
  description:
    'Send the text in chunks and read at the same time. If it breaks off or passes the limit, the answer ends with a notice.',
  streams: TEXT,
  media: [TEXT],
  response: z.string(),
} as const;

/** The status has been sent by the time that anything goes wrong, so only the text can say that it is not whole. */
async function* orWithheld(chunks: AsyncIterable<string>): AsyncIterable<string> {
  try {
    yield* chunks;
  } catch {
    yield WITHHELD;
  }
}

function cleaned({ body, headers }: Request, stream: AnswerStream): Response {
  if (!body || !/^text\/plain\s*(?:;|$)/i.test(headers.get('content-type') ?? ''))
    throw new Problem(415, 'invalid_input', `content-type: must be ${TEXT}, with a body.`, { field: 'content-type' });
  // Cancelling the request's body would close the connection before the notice is out.
  const text = body.pipeThrough(new TextDecoderStream(), { preventCancel: true });
  const safe = ReadableStream.from(orWithheld(stream.through(text)));
  return new Response(safe.pipeThrough(new TextEncoderStream()), {
    headers: { 'content-type': `${TEXT}; charset=utf-8`, 'x-accel-buffering': 'no' },
  });
}

export const ANSWER_STREAM_ROUTES = [
  route({
    ...STREAMING,
    path: '/ai/conversations/{conversation}/stream',
    name: 'cleanAnswerStream',
    role: 'admin',
    tag: 'AI conversations',
    summary: "Cleans the model's answer as it arrives, and restores placeholders.",
    params: given.ofConversation,
    query: z.strictObject({ subject: given.caller.subject }),
    handle: async ({ ward, params, query, request }) =>
      cleaned(request, await ward.ai.conversation({ id: params.conversation, ...query }).stream()),
  }),
  route({
    ...STREAMING,
    path: '/ai/stream',
    name: 'sanitizeStream',
    tag: 'AI text',
    summary: 'Cleans a text as it arrives, outside any conversation.',
    query: z.strictObject({ masking: setting(z.boolean(), "Whether personal data is masked. Default: the policy's.") }),
    handle: async ({ ward, query, request }) => cleaned(request, await ward.ai.stream(query)),
  }),
];
