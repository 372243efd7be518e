import type { Conversation, Screening } from '../ai/conversation-api.ts';
import type { Standing } from '../core/standing.ts';
import type { Wardline } from './api.ts';
import { inSpan, tracing } from './tracing.ts';

/** Names from the policy and outcomes only: never a subject, a text or an argument. */
type Facts = Readonly<Record<string, string | number | boolean | null | undefined>>;

type Call = (...args: never[]) => Promise<unknown>;

function traced<Given extends Call>(
  name: string,
  call: Given,
  describe?: (result: Awaited<ReturnType<Given>>, ...args: Parameters<Given>) => Facts,
): Given {
  const wrapped = (...args: Parameters<Given>): Promise<unknown> => {
    const api = tracing();
    if (!api) return call(...args);
    return inSpan(api, `wardline.${name}`, {}, async (span) => {
      const result = (await call(...args)) as Awaited<ReturnType<Given>>;
      for (const [key, value] of Object.entries(describe?.(result, ...args) ?? {}))
        if (value !== null && value !== undefined) span.setAttribute(`wardline.${key}`, value);
      return result;
    });
  };
  return wrapped as Call as Given;
}

const ofStanding = ({ track, state, verdict }: Standing): Facts => ({ track, state, verdict: verdict?.outcome });
const ofScreening = ({ blocked, ruleId }: Screening): Facts => ({ blocked, rule: ruleId });

function conversationWithSpans(conversation: Conversation): Conversation {
  return {
    ...conversation,
    prompt: traced('ai.prompt', conversation.prompt, ofScreening),
    read: traced('ai.read', conversation.read, ofScreening),
    answer: traced('ai.answer', conversation.answer),
    call: traced('ai.call', conversation.call, (outcome, ...[tool]) => ({
      tool: tool.name,
      status: outcome.status,
      refusal: outcome.status === 'refused' ? outcome.reason : null,
    })),
  };
}

/** Gives a span to each call that an app waits for and that may wait for the store. The request guard makes none. */
export function withSpans(ward: Wardline): Wardline {
  const { activity, ai } = ward;
  return {
    ...ward,
    report: traced('report', ward.report, ofStanding),
    detect: traced('detect', ward.detect),
    hit: traced('hit', ward.hit),
    standing: traced('standing', ward.standing, ofStanding),
    explain: traced('explain', ward.explain, ofStanding),
    ban: traced('ban', ward.ban, ofStanding),
    release: traced('release', ward.release, ofStanding),
    clear: traced('clear', ward.clear, ofStanding),
    undo: traced('undo', ward.undo),
    backtest: traced('backtest', ward.backtest),
    erase: traced('erase', ward.erase),
    activity: {
      ...activity,
      emit: traced('activity.emit', activity.emit, ({ outcome }) => ({ outcome })),
      admitPost: traced('activity.admitPost', activity.admitPost, ({ allowed }) => ({ allowed })),
    },
    ai: {
      ...ai,
      screen: traced('ai.screen', ai.screen, ofScreening),
      sanitize: traced('ai.sanitize', ai.sanitize),
      conversation: (options) =>
        tracing() ? conversationWithSpans(ai.conversation(options)) : ai.conversation(options),
    },
  };
}
