import type { AgentInputItem, protocol } from '@openai/agents';
import type { History, Origin } from '../agents/history.ts';
import { type Part, textIn, withText } from '../agents/parts.ts';

type UserPart = Exclude<protocol.UserMessageItem['content'], string>[number];
type Output = protocol.FunctionCallResultItem['output'];

export interface Names {
  /** Tools whose results the firewall has audited. */
  readonly held: ReadonlySet<string>;
  /** The tools that hand a run to another agent. */
  readonly handoffs: ReadonlySet<string>;
}

const isUser = (item: AgentInputItem): item is protocol.UserMessageItem => 'role' in item && item.role === 'user';
const partsOf = ({ content }: protocol.UserMessageItem): UserPart[] =>
  typeof content === 'string' ? [{ type: 'input_text', text: content }] : content;

/** The tool behind an item that holds what a hosted tool, or one that the firewall cannot hold, has fetched. */
export function fetchedBy(item: AgentInputItem): string | undefined {
  if (item.type === 'hosted_tool_call') return item.name.replace(/_call$/, '');
  const isResult = /(?:_result|_output)$|^unknown$/.test(item.type ?? '');
  return isResult && item.type !== 'function_call_result' && item.type !== 'tool_search_output' ? item.type : undefined;
}

export async function refusalOf(history: History, items: readonly AgentInputItem[]): Promise<string | null> {
  const position = items.findLastIndex(isUser);
  const latest = items[position];
  if (!latest || !isUser(latest)) return null;
  const isAnswered = items.slice(position).some(({ type }) => type === 'function_call_result');
  return history.refusalOf({ parts: partsOf(latest), position, isAnswered });
}

async function outputOf(history: History, output: Output, origin: Origin): Promise<Output> {
  if (typeof output === 'string') return history.result(output, origin);
  if (Array.isArray(output)) return history.resultParts(output, 'input_text', origin);
  return (await history.resultParts([output], 'text', origin))[0] ?? '';
}

const isHandoff = ({ name, output }: protocol.FunctionCallResultItem, { handoffs }: Names): boolean =>
  handoffs.has(name) &&
  /^\{"assistant":"[^"]{0,128}"\}$/.test(typeof output === 'string' ? output : textIn([output].flat()));

async function thoughtsOf<Given extends Part & { text: string }>(history: History, parts: Given[]): Promise<Given[]> {
  return Promise.all(parts.map(async (part) => ({ ...part, text: await history.thought(part.text) })));
}

async function itemOf(history: History, item: AgentInputItem, names: Names, isLast: boolean): Promise<AgentInputItem> {
  if (isUser(item)) {
    const content = await history.user(partsOf(item), 'input_text');
    return { ...item, content: typeof item.content === 'string' ? textIn(content) : content };
  }
  if ('role' in item && item.role === 'assistant') {
    // The type does not allow plain text here, but the models take it.
    const content = item.content as typeof item.content | string;
    if (typeof content === 'string') return { ...item, content: await history.said(content) } as never;
    return { ...item, content: withText(content, await history.said(textIn(content, '')), '') };
  }
  if (item.type === 'reasoning') {
    const raw = item.rawContent && { rawContent: await thoughtsOf(history, item.rawContent) };
    return { ...item, content: await thoughtsOf(history, item.content), ...raw };
  }
  if (item.type === 'function_call_result' && !isHandoff(item, names)) {
    const origin = { tool: item.name, isNew: isLast && !names.held.has(item.name) };
    return { ...item, output: await outputOf(history, item.output, origin) };
  }
  const source = fetchedBy(item);
  if (source) await history.mark(source);
  return item;
}

/** The input as the model may see it. */
export async function inputOf(history: History, items: readonly AgentInputItem[], names: Names) {
  const lastOther = items.findLastIndex(({ type }) => type !== 'function_call_result');
  const input: AgentInputItem[] = [];
  for (const [position, item] of items.entries()) input.push(await itemOf(history, item, names, position > lastOther));
  return input;
}
