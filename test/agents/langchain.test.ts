import { FakeListChatModel } from '@langchain/core/utils/testing';
import {
  createAgent,
  createMiddleware,
  FakeToolCallingModel,
  modelRetryMiddleware,
  providerStrategy,
  tool,
} from 'langchain';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { guardAgent } from '../../src/adapters/langchain.ts';
import { openWard } from '../support/ward.ts';
import { answers, conformance } from './support/conformance.ts';
import { langchain, ScriptedModel } from './support/langchain.ts';
import { ALICE, ATTACK, approveLatest } from './support/shop.ts';

describe.each(['invoke', 'stream'])('%s', (way) => conformance(langchain(way)));
describe.each(['streamEvents', 'streamEvents v3'])('%s', (way) => answers(langchain(way)));

const context = { conversation: ALICE };
const input = (content) => ({ messages: [{ role: 'user', content }] });

async function open({ before = [], after = [], ...options }) {
  const { ward } = await openWard();
  return { ward, agent: createAgent({ ...options, middleware: [...before, await guardAgent(ward), ...after] }) };
}

it('guards a tool that it was not told of, with a model that cannot stream', async () => {
  const [book, refund] = [vi.fn(() => 'Booked.'), vi.fn()];
  const schema = z.object({ day: z.string().transform((day) => `${day}!`), seats: z.number().default(1) });
  const tools = [tool(book, { name: 'book', schema }), tool(refund, { name: 'refund', schema })];
  const call = (name) => [{ id: name, name, args: { day: 'Monday' } }];
  const model = new FakeToolCallingModel({ toolCalls: [call('book'), call('refund'), []] });
  const { ward, agent } = await open({ model, tools });
  for await (const _ of await agent.stream(input('Hello.'), { context, streamMode: 'messages' }));
  expect(book.mock.calls.map(([args]) => args)).toEqual([{ day: 'Monday!', seats: 1 }]);
  expect(refund).not.toHaveBeenCalled();
  await approveLatest(ward);
  expect(refund.mock.calls.map(([args]) => args)).toEqual([{ day: 'Monday!', seats: 1 }]);
});

it("keeps plain text plain, and the model's own tokens from callbacks", async () => {
  const { ward, agent } = await open({ model: new FakeListChatModel({ responses: ['It is SSN 123-45-6789'] }) });
  const [tokens, chunks] = [[], []];
  const callbacks = [{ handleLLMNewToken: (token) => tokens.push(token), awaitHandlers: true }];
  for await (const [chunk] of await agent.stream(input('Hello.'), { context, callbacks, streamMode: 'messages' }))
    chunks.push(chunk.content);
  const { value } = await ward.ai.sanitize('It is SSN 123-45-6789');
  expect([chunks.join(''), tokens.join('')]).toEqual([value, value]);
});

it("cleans the provider's own structured output, and refuses without any", async () => {
  const model = new ScriptedModel(() => ({ json: { note: 'SSN 123-45-6789' }, calls: [] }));
  const { agent } = await open({ model, responseFormat: providerStrategy(z.object({ note: z.string() })) });
  expect((await agent.invoke(input('Hello.'), { context })).structuredResponse.note).toMatch(/^SSN \D+$/);
  const refused = await agent.invoke(input(ATTACK), { context });
  expect([refused.messages.length, refused.structuredResponse]).toEqual([2, undefined]);
});

it('audits a prompt once when the call to the model is tried again', async () => {
  const script = vi.fn(() => ({ text: 'Hi.', calls: [] })).mockRejectedValueOnce(new Error('Busy'));
  const before = [modelRetryMiddleware({ initialDelayMs: 1 })];
  const { ward, agent } = await open({ model: new ScriptedModel(script), before });
  expect((await agent.invoke(input('Hello.'), { context })).messages.at(-1).text).toBe('Hi.');
  expect([script.mock.calls.length, (await ward.ai.audit.list()).entries.length]).toEqual([2, 1]);
});

it('fails when a later middleware swaps the model', async () => {
  const model = new FakeToolCallingModel();
  const swap = createMiddleware({ name: 'Swap', wrapModelCall: (request, next) => next({ ...request, model }) });
  const { agent } = await open({ model, after: [swap] });
  await expect(agent.invoke(input('Hello.'), { context })).rejects.toThrow("Put Wardline's last.");
});

it.each([false, true])(
  'sends the items that OpenAI replays back with their ids, masked (streamed: %s)',
  async (isStreamed) => {
    const { ward } = await openWard({ policy: { ai: { masking: { reversible: true } } } });
    const model = new ScriptedModel(({ last }) => ({ text: last, calls: [] }));
    const agent = createAgent({ model, middleware: [await guardAgent(ward)] });
    const callbacks = [{ lc_prefer_streaming: isStreamed }];
    const { messages } = await agent.invoke(input('I am one@example.org'), { context, callbacks });
    const generate = vi.spyOn(model, '_generate');
    await agent.invoke({ messages: [...messages, { role: 'user', content: 'Thanks.' }] }, { context });
    const [asked, answered] = generate.mock.calls[0][0];
    expect(messages[1].text).toBe('I am one@example.org');
    expect(asked.text).not.toContain('@');
    expect(answered.response_metadata.output).toMatchObject([
      { id: 'rs_1' },
      { id: 'msg_1', content: [{ text: asked.text }] },
    ]);
  },
);

it("cleans a provider's own events, and keeps its tool calls, its signatures and its searches", async () => {
  const text = 'It is SSN 123-45-6789';
  const block = (index, start, finish) => [
    { event: 'content-block-start', index, content: start },
    { event: 'content-block-finish', index, content: { ...start, ...finish } },
  ];
  const model = new ScriptedModel();
  model._streamChatModelEvents = async function* (messages) {
    yield { event: 'message-start' };
    yield { event: 'provider', name: 'response.web_search_call.completed', payload: { text } };
    yield* block(0, { type: 'reasoning', reasoning: '' }, { reasoning: text, signature: 'signed' });
    yield* block(1, { type: 'text', text: text.slice(0, 14) }, { text });
    if (messages.length === 1) yield* block(2, { type: 'tool_call', id: '1', name: 'note', args: {} });
    yield { event: 'message-finish' };
  };
  const { ward, agent } = await open({ model, tools: [tool(vi.fn(), { name: 'note', schema: z.object({}) })] });
  const run = await agent.streamEvents(input('Hello.'), { context, version: 'v3' });
  const events = [];
  for await (const event of run) events.push(event);
  const { value } = await ward.ai.sanitize(text);
  expect((await run.output).messages[1].content).toMatchObject([
    { reasoning: value, signature: 'signed' },
    { text: value },
    { name: 'note' },
  ]);
  expect(JSON.stringify(events)).not.toContain('123-');
  expect((await ward.ai.approvals.list()).approvals).toMatchObject([{ tool: 'note' }]);
});
