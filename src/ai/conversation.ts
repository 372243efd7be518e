import { InputError } from '../core/errors.ts';
import { isRecord, parseFlag, parseLabel, parseOptions, parseReason } from '../core/input.ts';
import { parseSubject } from '../core/subject.ts';
import { quoted } from '../text/printable.ts';
import { runWhole } from '../text/stage.ts';
import type { Acting } from './acting.ts';
import type { Channel, Conversation, Prompt, Reading, ReadOptions, Sanitized, Screening } from './conversation-api.ts';
import type { Caller, OwnerValue, TextHost } from './host.ts';
import { mapStrings, toJson } from './json.ts';
import { type Answering, cleanAnswer, openStream, parseText } from './output/answers.ts';
import { withCanary } from './output/canary.ts';
import { cleanerOf } from './output/cleaner.ts';
import { checkOf } from './output/structured.ts';
import { hide, hideAgain, isReversible, placeholdersOf } from './placeholders/masking.ts';
import { restoreAll } from './placeholders/placeholder.ts';
import { forLog } from './redaction.ts';
import { judge, screen } from './screening.ts';

const LONGEST_ID = 256;
const REMOVED = {
  user: 'This message was removed by a safety check.',
  tool: 'This content was removed by a safety check. Tell the user that it could not be read.',
} as const;

function parseOwners(given: unknown = {}): Record<string, OwnerValue> {
  if (!isRecord(given)) throw new InputError('owners', `expected an object, not ${quoted(given)}.`);
  for (const [key, value] of Object.entries(given)) parseLabel(value, `owners.${key}`, LONGEST_ID);
  return Object.fromEntries(
    Object.entries(given).map(([key, value]) => [key, typeof value === 'number' ? value : String(value)]),
  );
}

export function parseCaller(given: unknown): Caller {
  const { id, subject, owners } = parseOptions(given, 'options', ['id', 'subject', 'owners']);
  return {
    conversation: parseLabel(id, 'id', LONGEST_ID),
    subject: subject === undefined || subject === null ? null : parseSubject(subject),
    owners: parseOwners(owners),
  };
}

interface Heard {
  readonly channel: Channel;
  readonly source: string | null;
  readonly earlier: boolean;
}

async function hear(host: TextHost, { subject, conversation }: Caller, text: string, heard: Heard): Promise<Screening> {
  const { channel, source, earlier } = heard;
  host.engine.checkOpen();
  if (!earlier) return screen(host, text, { channel, source, subject, conversation });
  return (await judge(host.policy().screen, host.modeOf('screen'), text, channel)).screening;
}

async function prompt(
  host: TextHost,
  acting: Acting,
  caller: Caller,
  given: unknown,
  options: unknown,
): Promise<Prompt> {
  const text = parseText(given, 'text');
  const earlier = parseFlag(parseOptions(options, 'options', ['earlier']).earlier, 'earlier');
  const screening = await hear(host, caller, text, { channel: 'user', source: null, earlier });
  if (screening.blocked) return { ...screening, text: REMOVED.user };
  if (!earlier)
    await acting.noteOwnWords(caller, text).catch(host.inOutage("The user's own recipients were not noted."));
  return { ...screening, text: isReversible(host) ? String(await hide(host, caller, text)) : text };
}

/** A URL may hold an address or a key. It is masked before it is cut, which could leave half of one. */
async function sourceOf(host: TextHost, given: unknown): Promise<string | null> {
  if (typeof given !== 'string') return parseReason(given, 'source');
  return parseReason((await forLog(host.policy(), given.slice(0, 2 * LONGEST_ID))).slice(0, LONGEST_ID), 'source');
}

export async function read<Value>(
  host: TextHost,
  acting: Acting,
  caller: Caller,
  content: Value,
  given?: ReadOptions,
): Promise<Reading<Value>> {
  const options = parseOptions(given, 'options', ['source', 'trusted', 'earlier']);
  const source = await sourceOf(host, options.source);
  const heard = { channel: 'tool', source, earlier: parseFlag(options.earlier, 'earlier') } as const;
  // First, and it may reject: content that cannot be marked must not reach the model.
  if (!parseFlag(options.trusted, 'trusted')) await acting.noteUntrusted(caller, source ?? 'retrieved text');
  if (host.modeOf('screen') === 'off' && !isReversible(host))
    return { ...(await hear(host, caller, '', heard)), content };
  const json = typeof content === 'string' ? content : toJson(content, 'content');
  const screening = await hear(host, caller, typeof json === 'string' ? json : JSON.stringify(json), heard);
  if (screening.blocked) return { ...screening, content: REMOVED.tool };
  return { ...screening, content: isReversible(host) ? ((await hide(host, caller, json)) as Value) : content };
}

/** A model's arguments as the tool should get them. */
export async function restoreArguments(host: TextHost, caller: Caller, args: unknown): Promise<unknown> {
  const policy = host.policy();
  const placeholders = await placeholdersOf(host, caller);
  if (policy.output.toolCalls && host.modeOf('output') === 'enforce') {
    const { stage, changes } = await cleanerOf(policy, { mode: 'enforce', placeholders, canary: await host.canary() });
    const cleaned = mapStrings(args, (text, field) => runWhole(stage(field), text), { keys: false });
    host.count('output', changes);
    return cleaned;
  }
  return placeholders.size > 0 ? mapStrings(args, (text) => restoreAll(text, placeholders), { keys: false }) : args;
}

export function conversationOf(host: TextHost, acting: Acting, caller: Caller): Conversation {
  const { conversation, subject } = caller;
  // One prompt can have many answers: a step's reasoning, its text, and the next step.
  let hasLeaked = false;
  async function scoreLeak(): Promise<void> {
    if (hasLeaked) return;
    hasLeaked = true;
    // A planted order may have asked for it.
    if (await acting.hasReadUntrusted(caller)) return;
    const reason = 'An answer repeated the system prompt.';
    await host.raise(subject, 'output', {
      type: 'prompt_leak',
      points: 20,
      decay: 'daily',
      reason,
      evidence: { conversation },
    });
  }
  async function answering(): Promise<Answering> {
    host.engine.checkOpen();
    const placeholders = await placeholdersOf(host, caller).catch(host.inOutage('Placeholders were not restored.'));
    return { caller, placeholders, onLeak: () => scoreLeak().catch(host.inOutage('A leaked prompt was not scored.')) };
  }
  return {
    id: conversation,
    subject,
    prompt(text, options) {
      if (!options?.earlier) hasLeaked = false;
      return prompt(host, acting, caller, text, options);
    },
    read: (content, options) => read(host, acting, caller, content, options),
    hide: async <Value>(content: Value) =>
      isReversible(host) ? ((await hideAgain(host, caller, toJson(content, 'content'))) as Value) : content,
    call: (tool, args, options) => acting.call(caller, tool, args, options),
    async system(given) {
      const text = parseText(given, 'text');
      const canary = host.modeOf('output') === 'off' ? undefined : await host.canary();
      return canary ? withCanary(text, canary.token) : text;
    },
    async answer<Value>(content: Value, options?: unknown) {
      const check = await checkOf(parseOptions(options, 'options', ['schema', 'rejectUnknown']));
      return (await cleanAnswer(host, content, await answering(), check)) as Sanitized<Value>;
    },
    stream: async () => openStream(host, await answering()),
  };
}
