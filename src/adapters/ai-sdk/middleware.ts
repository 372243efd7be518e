import type { LanguageModelMiddleware } from 'ai';
import type { Kind } from '../agents/answers.ts';
import type { Turn } from '../agents/turn.ts';
import { cleanResult, cleanStream } from './answer.ts';
import { promptOf, refusalOf } from './prompt.ts';
import type { Params, StreamPart } from './types.ts';

const REFUSED = {
  finishReason: { unified: 'content-filter', raw: 'wardline' },
  usage: {
    inputTokens: { total: 0, noCache: 0, cacheRead: 0, cacheWrite: 0 },
    outputTokens: { total: 0, text: 0, reasoning: 0 },
  },
} as const;

function streamOf(refusal: string): ReadableStream<StreamPart> {
  const id = 'refusal';
  return new ReadableStream({
    start(out) {
      out.enqueue({ type: 'stream-start', warnings: [] });
      out.enqueue({ type: 'text-start', id });
      out.enqueue({ type: 'text-delta', id, delta: refusal });
      out.enqueue({ type: 'text-end', id });
      out.enqueue({ type: 'finish', ...REFUSED });
      out.close();
    },
  });
}

const kindOf = (params: Params): Kind => (params.responseFormat?.type === 'json' ? 'json' : 'text');

export function middlewareOf(turn: Turn, held: ReadonlySet<string>): LanguageModelMiddleware {
  const { history } = turn;
  const prepared = async (params: Params): Promise<Params> => ({
    ...params,
    prompt: await promptOf(history, params.prompt, held),
  });
  return {
    specificationVersion: 'v3',
    async wrapGenerate({ params, model }) {
      const refusal = await refusalOf(history, params.prompt);
      if (refusal !== null) return { content: [{ type: 'text', text: refusal }], warnings: [], ...REFUSED };
      return cleanResult(turn, kindOf(params), await model.doGenerate(await prepared(params)));
    },
    async wrapStream({ params, model }) {
      const refusal = await refusalOf(history, params.prompt);
      if (refusal !== null) return { stream: streamOf(refusal) };
      const result = await model.doStream(await prepared(params));
      return { ...result, stream: result.stream.pipeThrough(cleanStream(turn, kindOf(params))) };
    },
  };
}
