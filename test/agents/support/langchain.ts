import { AIMessage, AIMessageChunk, HumanMessage, ToolMessage } from '@langchain/core/messages';
import { ChatGenerationChunk } from '@langchain/core/outputs';
import { createAgent, FakeToolCallingModel, tool } from 'langchain';
import { guardAgent, toolContext } from '../../../src/adapters/langchain.ts';
import { pieces } from './shop.ts';

function viewOf(messages) {
  const texts = messages
    .flatMap(({ type, content }) => (type === 'system' ? [] : content))
    .map((part) => (part.data ? Buffer.from(part.data, 'base64').toString() : (part.text ?? part.thinking ?? part)))
    .filter((text) => typeof text === 'string' && text !== '');
  const called = messages.flatMap((message) => message.tool_calls ?? []).map(({ name }) => name);
  return { system: messages.find(({ type }) => type === 'system')?.text, texts, called, last: texts.at(-1) };
}

const blocksOf = ({ text, reasoning, searched }) => [
  ...(searched ? [{ type: 'server_tool_use', name: 'web_search' }, { type: 'web_search_tool_result' }] : []),
  ...(reasoning ? [{ type: 'thinking', thinking: reasoning }] : []),
  ...[text ?? []].flat().map((each) => ({ type: 'text', text: each })),
];

/** As OpenAI's model keeps it. */
const metadataOf = ({ text, json, reasoning }) => ({
  output: [
    { type: 'reasoning', id: 'rs_1', summary: [{ text: reasoning }] },
    { type: 'message', id: 'msg_1', content: [{ text: text ?? json }] },
  ],
});

/** LangChain's test model with a script, and with streaming that reports its tokens as providers' models do. */
export class ScriptedModel extends FakeToolCallingModel {
  constructor(script) {
    super();
    this.reply = script;
  }

  bindTools(tools, options) {
    this.format = options?.response_format ? null : tools.at(-1)?.function?.name;
    return this;
  }

  async _generate(messages) {
    const reply = await this.reply(viewOf(messages));
    const isNative = reply.json && !this.format;
    const calls = reply.json && this.format ? [{ id: 'format', name: this.format, args: reply.json }] : reply.calls;
    const content = isNative ? JSON.stringify(reply.json) : blocksOf(reply);
    const message = new AIMessage({ content, tool_calls: calls, response_metadata: metadataOf(reply) });
    return { generations: [{ text: message.text, message }] };
  }

  async *_streamResponseChunks(messages, _options, run) {
    const reply = await this.reply(viewOf(messages));
    const chunks = blocksOf(reply).flatMap((block, index) => {
      const field = block.type in block && block.type;
      const parts = field ? pieces(block[field]).map((piece) => ({ ...block, [field]: piece })) : [block];
      return parts.map((part) => ({ content: [{ ...part, index }] }));
    });
    const tool_call_chunks = reply.calls.map((call, index) => ({
      ...call,
      args: JSON.stringify(call.args),
      index: 9 + index,
    }));
    for (const fields of [...chunks, { content: [], tool_call_chunks, response_metadata: metadataOf(reply) }]) {
      const message = new AIMessageChunk(fields);
      const chunk = new ChatGenerationChunk({ text: message.text, message });
      yield chunk;
      await run?.handleLLMNewToken(chunk.text, undefined, undefined, undefined, undefined, { chunk });
    }
  }
}

function messagesOf({ user, file, assistant, tool: name, result }) {
  if (assistant) return new AIMessage(assistant);
  if (user && !file) return new HumanMessage(user);
  if (user) {
    const attached = { type: 'file', mimeType: file.mediaType, data: file.data };
    return new HumanMessage({ content: [{ type: 'text', text: user }, attached] });
  }
  const call = new AIMessage({ content: '', tool_calls: [{ id: 'earlier', name, args: {} }] });
  return [call, new ToolMessage({ content: result, tool_call_id: 'earlier' })];
}

const WAYS = {
  invoke: async (agent, input, config) => ({ state: await agent.invoke(input, config) }),
  async stream(agent, input, config) {
    const events = [];
    for await (const event of await agent.stream(input, { ...config, streamMode: ['messages', 'updates', 'values'] }))
      events.push(event);
    const chunks = events.filter(([mode, data]) => mode === 'messages' && data[0].type === 'ai');
    const state = events.findLast(([mode]) => mode === 'values')[1];
    return { state, events, deltas: chunks.map(([, [message]]) => message.text) };
  },
  async streamEvents(agent, input, config) {
    const events = [];
    for await (const event of agent.streamEvents(input, { ...config, version: 'v2' })) events.push(event);
    return { state: events.at(-1).data.output, events };
  },
  async 'streamEvents v3'(agent, input, config) {
    const run = await agent.streamEvents(input, { ...config, version: 'v3' });
    const events = [];
    for await (const event of run) events.push(event);
    return { state: await run.output, events };
  },
};

export const langchain = (way) => ({
  toolContext,
  async build(ward, { model, tools: given, traits, system, format, trustAttachments }) {
    const tools = given.map(({ name, schema, run }) => tool(run, { name, schema }));
    const middleware = [await guardAgent(ward, { tools, traits, trustAttachments })];
    const options = { model: new ScriptedModel(model), tools, systemPrompt: system, responseFormat: format };
    const agent = createAgent({ ...options, middleware });
    return async (conversation, messages) => {
      const input = { messages: messages.flatMap(messagesOf) };
      const { state, events, deltas } = await WAYS[way](agent, input, { context: { conversation } });
      return {
        text: state.messages.at(-1).text,
        deltas,
        exposed: [state, events],
        output: () => state.structuredResponse,
      };
    };
  },
});
