import type { ChatModelStreamEvent as Event } from '@langchain/core/language_models/event';
import type { Flow } from '../agents/answers.ts';
import { isText, withoutEchoes } from '../agents/parts.ts';
import type { Turn } from '../agents/turn.ts';
import { type Block, providerToolsIn, thoughtField } from './blocks.ts';

/** A block of text or reasoning that has begun. */
interface Open {
  readonly index: number;
  readonly field: string;
  readonly flow: Flow;
  written: number;
  shown: string;
}

function* show(open: Open, safe: string): Generator<Event> {
  if (safe === '') return;
  open.shown += safe;
  const delta =
    open.field === 'text'
      ? ({ type: 'text-delta', text: safe } as const)
      : ({ type: 'reasoning-delta', reasoning: safe } as const);
  yield { event: 'content-block-delta', index: open.index, delta };
}

function write(open: Open, text: string): Generator<Event> {
  open.written += text.length;
  return show(open, open.flow.push(text));
}

const finishOf = ({ index, field, shown }: Open, content: Block): Event => ({
  event: 'content-block-finish',
  index,
  content: { ...content, [field]: shown },
});

/** OpenAI's own tools show only among its raw events. */
function blockIn(event: Event): Block[] {
  if (event.event === 'content-block-start') return [event.content];
  if (event.event !== 'provider') return [];
  return [Object(event.payload).item ?? { type: event.name.split('.')[1] ?? '' }];
}

/** Cleans the events behind `streamEvents` v3. The provider's raw ones repeat the text as written, and are left out. */
export async function* cleanEvents({ answers, history }: Turn, source: AsyncIterable<Event>): AsyncGenerator<Event> {
  const blocks = new Map<number, Open>();
  /** All text is cleaned as one, so its last block stays open for the tail that is held back. */
  let last: { readonly open: Open; finished?: Block } | undefined;
  function* closeLast(): Generator<Event> {
    if (last?.finished) yield finishOf(last.open, last.finished);
  }
  async function* endText(): AsyncGenerator<Event> {
    if (last) yield* show(last.open, await last.open.flow.end());
    yield* closeLast();
    last = undefined;
  }
  async function* begin(index: number, content: Block): AsyncGenerator<Event> {
    const field = isText(content) ? 'text' : thoughtField(content);
    if (field === 'text') yield* closeLast();
    yield { event: 'content-block-start', index, content: field ? { ...content, [field]: '' } : content };
    if (!field) return;
    const flow = field === 'text' ? (last?.open.flow ?? (await answers.flow('text'))) : await answers.flow('reasoning');
    const open = { index, field, flow, written: 0, shown: '' };
    blocks.set(index, open);
    if (field === 'text') last = { open };
    yield* write(open, String(content[field]));
  }

  for await (const event of source) {
    for (const tool of providerToolsIn(blockIn(event))) await history.mark(tool);
    if (event.event === 'content-block-start') {
      yield* begin(event.index, event.content);
    } else if (event.event === 'content-block-delta') {
      const { delta } = event;
      const open = blocks.get(event.index);
      if (delta.type === 'text-delta' || delta.type === 'reasoning-delta') {
        if (open) yield* write(open, delta.type === 'text-delta' ? delta.text : delta.reasoning);
      } else if (open && delta.type === 'block-delta') {
        yield { ...event, delta: { ...delta, fields: withoutEchoes(delta.fields, open.field) } };
      } else yield event;
    } else if (event.event === 'content-block-finish') {
      const { index, content } = event;
      if (!blocks.has(index) && (isText(content) || thoughtField(content))) yield* begin(index, content);
      const open = blocks.get(index);
      if (open) yield* write(open, String(content[open.field] ?? '').slice(open.written));
      if (open && open === last?.open) {
        last.finished = content;
        continue;
      }
      if (open && open.field !== 'text') yield* show(open, await open.flow.end());
      yield open ? finishOf(open, content) : event;
    } else if (event.event === 'message-finish') {
      yield* endText();
      yield { ...event, responseMetadata: withoutEchoes(event.responseMetadata ?? {}, 'output', 'output_text') };
    } else if (event.event !== 'provider') yield event;
  }
  yield* endText();
}
