import { InputError } from '../../core/errors.ts';
import { quoted } from '../../text/printable.ts';
import { runWhole } from '../../text/stage.ts';
import type { AnswerStream, Sanitized } from '../conversation-api.ts';
import type { Caller, TextHost } from '../host.ts';
import { mapStrings, toJson } from '../json.ts';
import { restoreAll, type Values } from '../placeholders/placeholder.ts';
import { type Cleaner, cleanerOf, WITHHELD } from './cleaner.ts';

export interface Answering {
  readonly caller?: Caller;
  readonly masking?: boolean;
  readonly placeholders?: Values;
  onLeak?(): Promise<void>;
}

export function parseText(value: unknown, field: string): string {
  if (typeof value === 'string') return value;
  throw new InputError(field, value === undefined ? 'is required.' : `expected text, not ${quoted(value)}.`);
}

async function begin(host: TextHost, answering: Answering): Promise<Cleaner & { finish(): Promise<void> }> {
  const { caller, masking, placeholders, onLeak } = answering;
  const mode = host.modeOf('output');
  const canary = mode === 'off' ? undefined : await host.canary();
  const cleaner = await cleanerOf(host.policy(), { mode, masking, placeholders, canary });
  const { changes } = cleaner;
  return {
    ...cleaner,
    async finish() {
      if (mode === 'off' || Object.keys(changes).length === 0) return;
      host.count('output', changes);
      const who = { subject: caller?.subject ?? null, conversation: caller?.conversation ?? null };
      host.emit('outputCleaned', { ...who, changes, enforced: mode === 'enforce', at: host.engine.now() });
      if (changes.canary) await onLeak?.();
    },
  };
}

export type Check = (value: unknown) => Promise<{ value: unknown } | { violations: Record<string, string> }>;

/** Cleans a text, or checks structured output and cleans each of its strings and keys. */
export async function cleanAnswer(
  host: TextHost,
  content: unknown,
  answering: Answering,
  check?: Check,
): Promise<Sanitized<unknown>> {
  const { stage, changes, finish } = await begin(host, answering);
  const mode = host.modeOf('output');
  if (mode === 'off' && !check) return { value: content, changes, violations: null };
  const isEnforced = mode === 'enforce';
  const json = typeof content === 'string' ? content : toJson(content, 'answer');
  const { placeholders } = answering;
  // The schema is about the values, and not about their placeholders.
  const meant = check && placeholders?.size ? mapStrings(json, (text) => restoreAll(text, placeholders)) : json;
  const checked = (await check?.(meant)) ?? { value: json };
  const violations = 'violations' in checked ? checked.violations : null;
  if (violations) changes.invalid = 1;
  let value = mapStrings(json, (text, field) => runWhole(stage(field), text));
  // The canary may be in one field and the prompt in the next.
  if (changes.canary && isEnforced && typeof value !== 'string')
    value = mapStrings(value, () => WITHHELD, { keys: false });
  await finish();
  return { value: isEnforced ? value : content, changes, violations };
}

export async function openStream(host: TextHost, answering: Answering): Promise<AnswerStream> {
  const cleaner = await begin(host, answering);
  const stage = cleaner.stage();
  let hasEnded = false;
  const stream: AnswerStream = {
    push(chunk) {
      if (hasEnded)
        throw new InputError('chunk', 'came after the end of the answer.', 'Open a stream for each answer.');
      return stage.push(parseText(chunk, 'chunk'));
    },
    end() {
      if (hasEnded) return '';
      hasEnded = true;
      const rest = stage.end();
      host.later(cleaner.finish());
      return rest;
    },
    async *through(source) {
      try {
        for await (const chunk of source) {
          const safe = stream.push(chunk);
          if (safe !== '') yield safe;
        }
        const rest = stream.end();
        if (rest !== '') yield rest;
      } finally {
        // What is held of a broken answer is dropped: it may be the first half of a secret.
        stream.end();
      }
    },
  };
  return stream;
}
