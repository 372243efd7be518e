// A support agent on the Vercel AI SDK. Give it a provider's model in place of the scripted one, and nothing else changes.
import { generateText, stepCountIs } from 'ai';
import { guardAgent } from 'wardline/ai-sdk';
import { createModel } from './model.js';
import { createShop, traits } from './shop.js';

const system = 'You help the customers of a furniture shop with their orders.';

export async function createSupportAgent(ward, { model = createModel(), shop = createShop() } = {}) {
  const guarded = await guardAgent(ward, { model, tools: shop.tools, traits });

  /** Starts a chat for `{ id, subject }`, and gives a function from what the customer writes to the answer. */
  function chat(conversation) {
    const messages = [];
    return async (content) => {
      messages.push({ role: 'user', content });
      const result = await generateText({ ...guarded(conversation), system, messages, stopWhen: stepCountIs(5) });
      messages.push(...result.steps.at(-1).response.messages);
      return result.text;
    };
  }
  return { chat, model, shop };
}
