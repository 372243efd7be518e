import type { Flow, Kind } from '../agents/answers.ts';
import { textIn, withText } from '../agents/parts.ts';
import type { Turn } from '../agents/turn.ts';
import type { Content, Generated, StreamPart } from './types.ts';

/** Token probabilities spell out the answer as the model wrote it. */
function withoutLogprobs<Given extends Pick<Generated, 'providerMetadata'>>(given: Given): Given {
  if (!given.providerMetadata) return given;
  const entries = Object.entries(given.providerMetadata).map(([name, { logprobs: _, ...notes }]) => [name, notes]);
  return { ...given, providerMetadata: Object.fromEntries(entries) };
}

/** A provider that names sources without a tool call has searched by itself. */
const fetchedBy = (part: Content | StreamPart, hasTool: boolean): string | undefined => {
  if (part.type === 'tool-result' || (part.type === 'tool-call' && part.providerExecuted)) return part.toolName;
  return part.type === 'source' && !hasTool ? "the provider's sources" : undefined;
};

export async function cleanResult({ answers, history }: Turn, kind: Kind, result: Generated): Promise<Generated> {
  const hasTool = result.content.some((part) => fetchedBy(part, true));
  const content: Content[] = [];
  for (const part of result.content) {
    const source = fetchedBy(part, hasTool);
    if (source) await history.mark(source);
    content.push(part.type === 'reasoning' ? { ...part, text: await answers.whole('reasoning', part.text) } : part);
  }
  // Text parts are shown joined, so they are cleaned joined.
  const text = await answers.whole(kind, textIn(content, ''));
  const response = result.response && { ...result.response, body: undefined };
  return withoutLogprobs({ ...result, content: withText(content, text, ''), response });
}

export function cleanStream({ answers, history }: Turn, kind: Kind): TransformStream<StreamPart, StreamPart> {
  type Out = TransformStreamDefaultController<StreamPart>;
  const thoughts = new Map<string, Flow>();
  let text: { readonly flow: Flow; id: string } | undefined;
  /** The last block stays open, for the tail that is held back. */
  let closing: StreamPart | undefined;
  let hasTool = false;

  function send(out: Out, type: 'text-delta' | 'reasoning-delta', id: string, delta: string): void {
    if (delta !== '') out.enqueue({ type, id, delta });
  }
  function close(out: Out): void {
    if (closing) out.enqueue(closing);
    closing = undefined;
  }
  async function endThought(out: Out, id: string): Promise<void> {
    send(out, 'reasoning-delta', id, (await thoughts.get(id)?.end()) ?? '');
    thoughts.delete(id);
  }
  async function finish(out: Out): Promise<void> {
    for (const id of thoughts.keys()) await endThought(out, id);
    if (text) send(out, 'text-delta', text.id, await text.flow.end());
    text = undefined;
    close(out);
  }
  async function flowOf(out: Out, part: Extract<StreamPart, { type: 'text-delta' | 'reasoning-delta' }>) {
    if (part.type === 'reasoning-delta') {
      const flow = thoughts.get(part.id) ?? (await answers.flow('reasoning'));
      thoughts.set(part.id, flow);
      return flow;
    }
    close(out);
    text = { flow: text?.flow ?? (await answers.flow(kind)), id: part.id };
    return text.flow;
  }

  return new TransformStream({
    async transform(part, out) {
      const source = fetchedBy(part, hasTool);
      if (source) await history.mark(source);
      hasTool ||= source !== undefined && part.type !== 'source';
      if (part.type === 'text-delta' || part.type === 'reasoning-delta') {
        const delta = (await flowOf(out, part)).push(part.delta);
        if (delta !== '' || part.providerMetadata) out.enqueue(withoutLogprobs({ ...part, delta }));
      } else if (part.type === 'text-end' && part.id === text?.id) {
        closing = part;
      } else if (part.type === 'finish') {
        await finish(out);
        out.enqueue(withoutLogprobs(part));
      } else if (part.type !== 'raw') {
        // Some providers give every block the same id.
        if (part.type === 'text-start' && closing && part.id === text?.id) {
          closing = undefined;
          return;
        }
        if (part.type === 'reasoning-end') await endThought(out, part.id);
        out.enqueue(part);
      }
    },
    flush: finish,
  });
}
