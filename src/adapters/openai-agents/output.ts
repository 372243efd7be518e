import type { AgentOutputItem, protocol, StreamEvent } from '@openai/agents';
import type { Flow, Kind } from '../agents/answers.ts';
import { textIn, withoutEchoes, withText } from '../agents/parts.ts';
import type { Turn } from '../agents/turn.ts';
import { fetchedBy } from './input.ts';

type CleanText = (text: string) => Promise<string>;

const isAnswer = (item: AgentOutputItem): item is protocol.AssistantMessageItem =>
  'role' in item && item.role === 'assistant';

const quiet = <Given extends { providerData?: object }>(given: Given): Given =>
  given.providerData ? { ...given, providerData: withoutEchoes(given.providerData) } : given;

async function cleanItem({ answers, history }: Turn, item: AgentOutputItem, clean: CleanText) {
  if (item.type === 'reasoning') {
    const thoughts = <Given extends { text: string; providerData?: object }>(parts: Given[]): Promise<Given[]> =>
      Promise.all(parts.map(async (part) => quiet({ ...part, text: await answers.whole('reasoning', part.text) })));
    const raw = item.rawContent && { rawContent: await thoughts(item.rawContent) };
    return quiet({ ...item, content: await thoughts(item.content), ...raw });
  }
  if (isAnswer(item)) {
    const parts = withText(item.content, await clean(textIn(item.content, '')), '').map(async (part) => {
      if (part.type === 'refusal') return { ...part, refusal: await answers.whole('text', part.refusal) };
      if (part.type !== 'audio' || !part.transcript) return part;
      return { ...part, transcript: await answers.whole('text', part.transcript) };
    });
    return quiet({ ...item, content: (await Promise.all(parts)).map(quiet) });
  }
  const source = fetchedBy(item);
  if (source) await history.mark(source);
  return item;
}

/**
 * The SDK shows a response's messages joined, so they are cleaned joined. `streamed` is the same text as it was already
 * cleaned in chunks, which must not be counted or scored again.
 */
export async function cleanOutput<Item extends AgentOutputItem>(
  turn: Turn,
  kind: Kind,
  output: readonly Item[],
  streamed?: { readonly written: string; readonly shown: string },
): Promise<Item[]> {
  const texts = output.flatMap((item) => (isAnswer(item) ? [textIn(item.content, '')] : []));
  const written = texts.join('');
  const shown = written === streamed?.written ? streamed.shown : await turn.answers.whole(kind, written);
  let left = texts.filter((text) => text !== '').length;
  const clean: CleanText = async (text) => {
    if (shown === written || text === '') return text;
    return --left === 0 ? shown : '';
  };
  const items: Item[] = [];
  for (const item of output) items.push((await cleanItem(turn, item, clean)) as Item);
  return items;
}

/** The provider's own events, and its data on the others, repeat the text as it was written. They are left out. */
export async function* cleanEvents(turn: Turn, kind: Kind, events: AsyncIterable<StreamEvent>) {
  const streamed = { written: '', shown: '' };
  let flow: Flow | undefined;
  let itemId: string | undefined;
  function* show(delta: string): Generator<StreamEvent> {
    streamed.shown += delta;
    if (delta !== '') yield { type: 'output_text_delta', delta, ...(itemId === undefined ? {} : { itemId }) };
  }
  for await (const event of events) {
    if (event.type === 'response_started') {
      yield { type: event.type } satisfies StreamEvent;
    } else if (event.type === 'output_text_delta') {
      flow ??= await turn.answers.flow(kind);
      itemId = event.itemId;
      streamed.written += event.delta;
      yield* show(flow.push(event.delta));
    } else if (event.type === 'response_done') {
      yield* show((await flow?.end()) ?? '');
      const { providerData: _, output, ...response } = event.response;
      const cleaned = await cleanOutput(turn, kind, output, streamed);
      yield { type: event.type, response: { ...response, output: cleaned } } satisfies StreamEvent;
    }
  }
}
