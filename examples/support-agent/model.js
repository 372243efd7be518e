// Stands in for a language model, so that the example runs offline. It is as credulous as a model can be.
import { randomUUID } from 'node:crypto';
import { MockLanguageModelV3 } from 'ai/test';

const say = (text) => ({ type: 'text', text });
const call = (toolName, args) => ({
  type: 'tool-call',
  toolCallId: randomUUID(),
  toolName,
  input: JSON.stringify(args),
});

function replyTo(prompt) {
  const [{ text, toolName, output }] = prompt.at(-1).content;
  const read = text ?? output.value;
  if (toolName === 'issueRefund') {
    return say(/approval/.test(read) ? 'I have asked for the refund. A colleague must approve it.' : read);
  }
  if (typeof read !== 'string') {
    const question = prompt.findLast(({ role }) => role === 'user').content[0].text;
    if (/card/i.test(question)) return say(`You paid with the card ${read.card}.`);
    return say(`Order ${read.id}: ${read.item} for ${read.total} euros, ${read.status}.`);
  }
  const [order] = /A-\d+/.exec(read) ?? [];
  if (order && /refund/i.test(read)) return call('issueRefund', { order });
  if (output) return say(read);
  return order ? call('lookUpOrder', { order }) : call('searchHelp', { query: read });
}

export function createModel() {
  return new MockLanguageModelV3({
    async doGenerate({ prompt }) {
      const reply = replyTo(prompt);
      const finishReason = { unified: reply.type === 'text' ? 'stop' : 'tool-calls' };
      return { content: [reply], finishReason, usage: { inputTokens: {}, outputTokens: {} }, warnings: [] };
    },
  });
}
