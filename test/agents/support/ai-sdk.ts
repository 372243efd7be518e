import { generateText, Output, simulateReadableStream, stepCountIs, streamText, tool } from 'ai';
import { MockLanguageModelV3 } from 'ai/test';
import { guardAgent, toolContext } from '../../../src/adapters/ai-sdk.ts';
import { pieces } from './shop.ts';

const usage = { inputTokens: { total: 1 }, outputTokens: { total: 1 } };

function viewOf({ prompt }) {
  const parts = prompt.flatMap(({ role, content }) => (role === 'system' ? [] : content));
  const texts = parts.flatMap(({ type, text, output, data }) => {
    if (type === 'file') return Buffer.from(data.data ?? data, 'base64').toString();
    return text ?? output?.value ?? [];
  });
  const called = parts.filter(({ type }) => type === 'tool-call').map(({ toolName }) => toolName);
  return { system: prompt.find(({ role }) => role === 'system')?.content, texts, called, last: texts.at(-1) };
}

function contentOf({ text, reasoning, searched, calls, json }) {
  const search = { toolCallId: 'search', toolName: 'web_search', providerExecuted: true, dynamic: true };
  return [
    ...(searched
      ? [
          { type: 'tool-call', ...search, input: '{}' },
          { type: 'tool-result', ...search, result: 'A page.' },
        ]
      : []),
    ...(reasoning ? [{ type: 'reasoning', text: reasoning }] : []),
    ...[json ? JSON.stringify(json) : (text ?? [])].flat().map((each) => ({ type: 'text', text: each })),
    ...calls.map(({ id, name, args }) => ({
      type: 'tool-call',
      toolCallId: id,
      toolName: name,
      input: JSON.stringify(args),
    })),
  ];
}

const finishOf = ({ calls }) => ({ finishReason: { unified: calls.length > 0 ? 'tool-calls' : 'stop' }, usage });

export function modelOf(script) {
  return new MockLanguageModelV3({
    async doGenerate(params) {
      const reply = await script(viewOf(params));
      return { content: contentOf(reply), ...finishOf(reply), warnings: [], response: { body: reply } };
    },
    async doStream(params) {
      const reply = await script(viewOf(params));
      const chunks = contentOf(reply).flatMap(({ text, ...part }, index) => {
        if (text === undefined) return [part];
        const [type, id] = [part.type, String(index)];
        const deltas = pieces(text).map((delta) => ({ type: `${type}-delta`, id, delta }));
        return [{ type: `${type}-start`, id }, ...deltas, { type: `${type}-end`, id }];
      });
      chunks.push({ type: 'raw', rawValue: reply }, { type: 'finish', ...finishOf(reply) });
      return { stream: simulateReadableStream({ chunks, initialDelayInMs: null, chunkDelayInMs: null }) };
    },
  });
}

function messagesOf({ user, file, assistant, tool: toolName, result }) {
  if (assistant) return { role: 'assistant', content: assistant };
  if (user)
    return { role: 'user', content: [{ type: 'text', text: user }, ...(file ? [{ type: 'file', ...file }] : [])] };
  const call = { toolCallId: 'earlier', toolName };
  return [
    { role: 'assistant', content: [{ type: 'tool-call', ...call, input: {} }] },
    { role: 'tool', content: [{ type: 'tool-result', ...call, output: { type: 'text', value: result } }] },
  ];
}

export const aiSdk = (isStreamed) => ({
  toolContext,
  async build(ward, { model, tools, traits, system, format, trustAttachments }) {
    const entries = tools.map(({ name, schema, run }) => [name, tool({ inputSchema: schema, execute: run })]);
    const options = { model: modelOf(model), tools: Object.fromEntries(entries), traits, trustAttachments };
    const guarded = await guardAgent(ward, options);
    return async (conversation, messages) => {
      const call = { ...guarded(conversation), system, messages: messages.flatMap(messagesOf) };
      Object.assign(call, { stopWhen: stepCountIs(8), output: format && Output.object({ schema: format }) });
      if (!isStreamed) {
        const result = await generateText(call);
        const exposed = result.steps.map(({ content, response }) => [content, response]);
        return { text: result.text, exposed, output: () => result.output };
      }
      const result = streamText({ ...call, includeRawChunks: true });
      const exposed = [];
      for await (const part of result.fullStream) {
        if (part.type === 'error') throw part.error;
        exposed.push(part);
      }
      const deltas = exposed.filter(({ type }) => type === 'text-delta').map(({ text }) => text);
      const thoughts = exposed.filter(({ type }) => type === 'reasoning-delta').map(({ text }) => text);
      return { text: await result.text, deltas, exposed: [exposed, thoughts.join('')], output: () => result.output };
    };
  },
});
