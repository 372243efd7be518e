import * as z from 'zod/mini';
import { Door } from '../../../compose/door.ts';
import { InputError } from '../../../core/errors.ts';
import { parseSubject } from '../../../core/subject.ts';
import { setting, whole } from '../../../engine/policy/fields.ts';
import type { Decision } from '../../../http/decision.ts';
import type { Reply } from '../../../http/reply.ts';
import type { HttpRequest } from '../../../http/request.ts';
import { headersOf } from '../headers.ts';
import { route } from '../route.ts';
import * as given from '../schemas/given.ts';
import { component, count, flag, noted, text, textOrNull, texts } from '../schemas/shape.ts';

const GUARDING = { method: 'POST', tag: 'Requests', role: 'moderator', service: true } as const;

const DECISION = component<Decision>('Decision', {
  action: z.enum(['allow', 'challenge', 'refuse']),
  status: count,
  rule: textOrNull,
  reason: textOrNull,
  place: textOrNull,
  offersChallenge: flag,
  uninspected: texts,
  retryAfter: z.nullable(count),
  degraded: flag,
  wouldBe: z.nullable(z.enum(['challenge', 'refuse'])),
});
const REPLY = component<Reply>('Reply', { status: count, headers: z.record(text, text), body: text });

const described = {
  method: given.label,
  url: noted(z.string().check(z.minLength(1)), 'The path and query as they were sent, still encoded.'),
  headers: given.headers,
  peer: given.peer,
  subject: setting(given.subject, 'Who is signed in. Findings that they alone could have caused count against them.'),
};
type Described = z.infer<z.ZodMiniObject<typeof described>>;

interface Exchange {
  readonly subject: string | undefined;
  readonly bytes?: Uint8Array;
  decision?: Decision;
}

const doorOf = (ward: object): Door<Exchange> =>
  new Door<Exchange>(ward, {
    subject: ({ subject }) => subject,
    readBody: ({ bytes }, limit) =>
      bytes &&
      Promise.resolve({ bytes: bytes.subarray(0, limit), cutShort: bytes.length > limit ? 'limit' : undefined }),
    onDecision(decision, exchange) {
      exchange.decision = decision;
    },
  });

const requestOf = ({ method, url, headers, peer }: Described): HttpRequest => ({
  method: method.toUpperCase(),
  url,
  headers: headersOf(headers),
  peer,
});

const signedIn = ({ subject }: Described): string | undefined => subject && parseSubject(subject);

function bytesOf(body: string | undefined, base64: string | undefined): Uint8Array | undefined {
  if (body !== undefined && base64 !== undefined) throw new InputError('bodyBase64', 'cannot go with body.');
  if (base64) return Buffer.from(base64, 'base64');
  return body ? Buffer.from(body) : undefined;
}

export const REQUEST_ROUTES = [
  route({
    ...GUARDING,
    path: '/requests/check',
    name: 'checkRequest',
    summary: 'Puts a request to the app before the guard. If there is a "reply", send that in place of your own.',
    description: 'The answer to a challenge is no request of the app, so it has a reply and no decision.',
    // A reply may carry a pass.
    secret: true,
    body: z.strictObject({
      ...described,
      body: setting(z.string(), 'The body, or its start, if it is text.'),
      bodyBase64: setting(z.base64(), 'The same for any bytes.'),
    }),
    response: z.strictObject({ decision: z.nullable(DECISION), reply: z.nullable(REPLY) }),
    async handle({ ward, runtime, body }) {
      runtime.engine.checkOpen();
      const exchange: Exchange = { subject: signedIn(body), bytes: bytesOf(body.body, body.bodyBase64) };
      const [door, request] = [doorOf(ward), requestOf(body)];
      const stop = await door.enter(request, exchange);
      if (!stop) door.answered(request, undefined, exchange);
      return { decision: exchange.decision ?? null, reply: stop?.reply ?? null };
    },
  }),
  route({
    ...GUARDING,
    path: '/requests/answered',
    name: 'reportAnswer',
    summary: 'Tells the guard how the app answered a request that was let through.',
    description: 'A 404 confirms a probe, and a 401 is a failed login. It answers before the findings are stored.',
    body: z.strictObject({ ...described, status: whole(100, 599), answerHeaders: z.optional(given.headers) }),
    status: 202,
    response: z.strictObject({}),
    async handle({ ward, runtime, body }) {
      runtime.engine.checkOpen();
      const headers = new Map(Object.entries(headersOf(body.answerHeaders ?? {})));
      const answer = { status: body.status, header: (name: string) => headers.get(name) };
      doorOf(ward).answered(requestOf(body), answer, { subject: signedIn(body) });
      return {};
    },
  }),
];
