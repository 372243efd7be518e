import * as z from 'zod/mini';
import { duration, setting } from '../../../engine/policy/fields.ts';
import { noted } from './shape.ts';

// What requests have in common. The library checks each value again, and knows the policy's names and limits.

const upTo = (length: number) => z.string().check(z.minLength(1), z.maxLength(length));

export const label = upTo(128);
export const id = upTo(256);
export const words = z.string().check(z.maxLength(2000));
export const subject = noted(upTo(1024), 'Who, as type:id. For example user:42 or ip:203.0.113.9.');
export const object = z.record(z.string(), z.unknown());

export const track = setting(label, 'Default: default, which for an address is http.');
export const anyTrack = setting(label, 'Default: every track.');
export const reason = setting(words, 'Why, for the record.');
export const message = setting(words, 'For the subject to read in the statement of reasons.');
export const evidence = setting(object, 'Any JSON, up to 16 KiB. Fields named like secrets are redacted.');
export const context = setting(object, 'For actions and reviewers, who get a redacted copy.');
export const term = setting(duration(), 'Such as 2m or 7d. Default: no end.');
export const dryRun = setting(z.boolean(), 'Gives the same answer and changes nothing.');

const moment = z.int().check(z.gte(0));
export const period = {
  from: setting(moment, 'Milliseconds since the epoch. It is included.'),
  to: setting(moment, 'Milliseconds since the epoch. It is included.'),
};

export const ofSubject = z.strictObject({ subject });
export const ofId = z.strictObject({ id });

export const headers = noted(
  z.record(z.string(), z.union([z.string(), z.array(z.string())])),
  'By name, in any case. A list stands for a header that came several times.',
);
export const peer = noted(
  z.union([z.ipv4(), z.ipv6()], 'expected an IP address'),
  "The address of the connection's other end. Forwarding headers count if it is a trusted proxy.",
);

export const answer = {
  content: noted(z.nonoptional(z.unknown()), 'Text, or any JSON.'),
  schema: setting(object, 'A JSON Schema that structured output must follow.'),
  rejectUnknown: setting(z.boolean(), 'Whether a field that the schema does not declare is a violation.'),
};

/** Who is talking to the model. Send the same with every call about one conversation. */
export const caller = {
  subject: setting(subject, 'Who is signed in.'),
  owners: setting(z.record(label, z.union([id, z.int()])), 'The values of owner keys, such as { "account_id": 7 }.'),
};
export const ofConversation = z.strictObject({
  conversation: noted(upTo(256), 'Yours to choose, and the same on every turn.'),
});

/** What narrows a list of tool calls. */
export const toolCalls = {
  subject: z.optional(subject),
  conversation: z.optional(id),
  tool: z.optional(label),
  ...period,
};
