import { Agent, run, setTracingDisabled, tool, Usage } from '@openai/agents';
import {
  assistantMessage,
  functionCall,
  modelResponder,
  modelStreamResponder,
  ScriptedModel,
} from '@openai/agents/testing';
import { guardAgent, toolContext } from '../../../src/adapters/openai-agents.ts';
import { pieces } from './shop.ts';

setTracingDisabled(true);

function viewOf({ systemInstructions: system, input }) {
  const texts = input
    .flatMap(({ content, output }) => content ?? output ?? [])
    .map((part) => (part.file ? Buffer.from(part.file.split(',')[1], 'base64').toString() : (part.text ?? part)));
  const called = input.filter(({ type }) => type === 'function_call').map(({ name }) => name);
  return { system, texts, called, last: texts.at(-1) };
}

const textsOf = ({ text, json }) => [json ? JSON.stringify(json) : (text ?? [])].flat();

const outputOf = (reply) => [
  ...(reply.searched ? [{ type: 'hosted_tool_call', id: 'search', name: 'web_search_call', status: 'completed' }] : []),
  ...(reply.reasoning ? [{ type: 'reasoning', content: [{ type: 'input_text', text: reply.reasoning }] }] : []),
  ...textsOf(reply).map((text) => assistantMessage(text)),
  ...reply.calls.map(({ id, name, args }) => functionCall(name, args, { callId: id })),
];

export function modelOf(script, isStreamed) {
  const whole = modelResponder(async ({ request }) => {
    const reply = await script(viewOf(request));
    return { output: outputOf(reply), usage: new Usage(), providerData: reply };
  });
  const streamed = modelStreamResponder(async ({ request }) => {
    const reply = await script(viewOf(request));
    const usage = { inputTokens: 1, outputTokens: 1, totalTokens: 2 };
    return [
      { type: 'response_started', providerData: reply },
      ...textsOf(reply)
        .flatMap(pieces)
        .map((delta) => ({ type: 'output_text_delta', delta, providerData: reply })),
      { type: 'model', event: reply },
      { type: 'response_done', response: { id: 'response', usage, output: outputOf(reply), providerData: reply } },
    ];
  });
  return new ScriptedModel(Array(100).fill(isStreamed ? streamed : whole));
}

function itemsOf({ user, file, assistant, tool: name, result }) {
  if (assistant) return assistantMessage(assistant);
  if (user && !file) return { role: 'user', content: user };
  if (user) {
    const attached = { type: 'input_file', file: `data:${file.mediaType};base64,${file.data}` };
    return { role: 'user', content: [{ type: 'input_text', text: user }, attached] };
  }
  const call = functionCall(name, {}, { callId: 'earlier' });
  return [call, { type: 'function_call_result', name, callId: 'earlier', status: 'completed', output: result }];
}

export const openaiAgents = (stream) => ({
  toolContext,
  async build(ward, { model, tools, traits, system, format, trustAttachments }) {
    const agent = new Agent({
      name: 'Support',
      instructions: system,
      model: modelOf(model, stream),
      outputType: format,
      tools: tools.map(({ name, schema, run }) =>
        tool({ name, description: name, parameters: schema, execute: (args, _, details) => run(args, details) }),
      ),
    });
    const guarded = await guardAgent(ward, { agent, traits, trustAttachments });
    return async (conversation, messages) => {
      const result = await run(guarded(conversation), messages.flatMap(itemsOf), { stream });
      const events = [];
      if (stream) for await (const event of result) events.push(event.data ?? event.item?.rawItem);
      await result.completed;
      const deltas = events.filter((event) => event?.type === 'output_text_delta').map(({ delta }) => delta);
      const exposed = [events, result.rawResponses, result.output];
      return { text: result.finalOutput, deltas: stream && deltas, exposed, output: () => result.finalOutput };
    };
  },
});
