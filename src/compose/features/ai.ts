import { CHANNELS, findAttempt, listAttempts } from '../../ai/audit/attempts.ts';
import { readCounts } from '../../ai/audit/counts.ts';
import { purgeLogs } from '../../ai/audit/purge.ts';
import { AUDIT_HOLDINGS } from '../../ai/audit/tables.ts';
import { conversationOf, parseCaller, read, restoreArguments } from '../../ai/conversation.ts';
import type { Sanitized } from '../../ai/conversation-api.ts';
import { diagnoseAi } from '../../ai/diagnosis.ts';
import type { AiEvents } from '../../ai/events.ts';
import { cleanAnswer, openStream, parseText } from '../../ai/output/answers.ts';
import { checkOf } from '../../ai/output/structured.ts';
import { PLACEHOLDERS_HOLDING } from '../../ai/placeholders/vault.ts';
import { redact } from '../../ai/redaction.ts';
import { screen } from '../../ai/screening.ts';
import { SharedHost } from '../../ai/shared-host.ts';
import { parseChoice, parseFlag, parseOptions } from '../../core/input.ts';
import { parseSubject } from '../../core/subject.ts';
import type { Emitter } from '../../engine/emitter.ts';
import { givenSecret } from '../../engine/secret.ts';
import type { Guardrails } from './ai-api.ts';
import { ACTING_EVENTS, ACTING_HOLDINGS, type ActingFeature, parseActingOptions, startActing } from './ai-tools.ts';
import type { ActingOptions } from './ai-tools-api.ts';
import type { Feature, FeatureHost, FeaturePlan } from './feature.ts';

const HOLDINGS = [...AUDIT_HOLDINGS, PLACEHOLDERS_HOLDING, ...ACTING_HOLDINGS];

const maskingOf = ({ masking }: Record<string, unknown>) => ({
  masking: masking === undefined ? undefined : parseFlag(masking, 'masking'),
});

function start({ engine, events, policy }: FeatureHost, options: ActingOptions, secret: string | undefined): Feature {
  const voice: Pick<Emitter<AiEvents>, 'emit'> = events;
  const host = new SharedHost(engine, policy.ai, voice, secret);
  const acting: ActingFeature = startActing(host, {
    options,
    restore: (caller, args) => restoreArguments(host, caller, args),
    read: (caller, result, origin) => read(host, acting, caller, result, origin),
    hide: (caller, text) => conversationOf(host, acting, caller).hide(text),
  });
  let { document } = policy;
  const whileOpen =
    <Args extends unknown[], Result>(call: (...args: Args) => Promise<Result>) =>
    async (...args: Args): Promise<Result> => {
      engine.checkOpen();
      return call(...args);
    };

  const ai: Guardrails = {
    ...acting.calls,
    conversation: (given) => conversationOf(host, acting, parseCaller(given)),
    screen: whileOpen((text, given) => {
      const { channel = 'user', subject = null } = parseOptions(given, 'options', ['channel', 'subject']);
      return screen(host, parseText(text, 'text'), {
        channel: parseChoice(channel, 'channel', CHANNELS),
        subject: subject === null ? null : parseSubject(subject),
        conversation: null,
        source: null,
      });
    }),
    sanitize: whileOpen(async <Value>(content: Value, given?: unknown) => {
      const options = parseOptions(given, 'options', ['masking', 'schema', 'rejectUnknown']);
      return (await cleanAnswer(host, content, maskingOf(options), await checkOf(options))) as Sanitized<Value>;
    }),
    stream: whileOpen((given) => openStream(host, maskingOf(parseOptions(given, 'options', ['masking'])))),
    redact: async (text) => redact(host.policy(), parseText(text, 'text')),
    audit: {
      list: whileOpen((filter) => listAttempts(engine.store, filter)),
      get: whileOpen((id) => findAttempt(engine.store, id)),
    },
    counts: whileOpen((given) => host.flush().then(() => readCounts(engine, given))),
    purge: whileOpen((given) => purgeLogs(engine, HOLDINGS, document.privacy ?? {}, given)),
  };

  return {
    calls: { ai },
    prepare: async (next) => () => {
      host.adopt(next.ai);
      document = next.document;
    },
    diagnose: () => diagnoseAi(host, document.ai),
    beat: async () => acting.beat?.(),
    async flush() {
      await acting.flush?.();
      await host.flush();
    },
    async close() {
      await acting.close?.();
      await host.flush();
    },
  };
}

export const ai: FeaturePlan = {
  options: ['ai'],
  events: ['injection', 'outputCleaned', ...ACTING_EVENTS],
  tables: HOLDINGS.map(({ table }) => table),
  holdings: HOLDINGS,
  configure(given) {
    const options = parseActingOptions(given.ai);
    const secret = givenSecret(given.secret);
    return (host) => start(host, options, secret);
  },
};
