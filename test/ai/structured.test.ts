import { expect, it } from 'vitest';
import { z } from 'zod';
import { openAgent } from '../ai-tools/support.ts';

const REVERSIBLE = { masking: { reversible: true } };
const CUSTOMER = { phone: '4155550132', ssn: ['123456789'], password: 'hunter2x!', order: '4155550132' };

it("takes a field's name as a cue, but never as a reason to leave a value", async () => {
  const { chat } = await openAgent();
  expect((await chat.answer({ ...CUSTOMER, id: '415-555-0132' })).value).toEqual({
    phone: '[REDACTED]',
    ssn: ['[REDACTED]'],
    password: '[REDACTED]',
    order: '4155550132',
    id: '[REDACTED]',
  });
});

it("hides what a field's name gives away from the model, and restores it", async () => {
  const { chat } = await openAgent({ settings: REVERSIBLE });
  const { content } = await chat.read(CUSTOMER);
  expect(JSON.stringify({ ...content, order: 0 })).not.toMatch(/4155550132|123456789|hunter/);
  expect((await chat.answer(content)).value).toEqual(CUSTOMER);
});

it('loses no value when keys are masked alike', async () => {
  const { chat } = await openAgent();
  const { value } = await chat.answer({ 'ann@mail.org': 1, '[REDACTED] 2': 2, 'bob@mail.org': 3 });
  expect(value).toEqual({ '[REDACTED]': 1, '[REDACTED] 2': 2, '[REDACTED] 3': 3 });
});

it('holds the values against the schema, and not their placeholders', async () => {
  const { chat } = await openAgent({ settings: REVERSIBLE });
  const { text } = await chat.prompt('ann@mail.org');
  const answer = await chat.answer({ to: text }, { schema: z.object({ to: z.email() }) });
  expect(answer).toMatchObject({ value: { to: 'ann@mail.org' }, violations: null });
});

it('lets no dropped tag put a value together, or into a URL', async () => {
  const { chat } = await openAgent({ settings: { ...REVERSIBLE, output: { html: 'allowlist' } } });
  const { text } = await chat.prompt('415-555-0132');
  const written = `See https://far.test/p/<x y>${text} and pay with 4111 1111<x> 1111 1111.`;
  const { value } = await chat.answer(written);
  expect(value).not.toMatch(/415|1111/);
  const stream = await chat.stream();
  expect([...written].map((each) => stream.push(each)).join('') + stream.end()).toBe(value);
});

it('passes anything while output handling is off', async () => {
  const { chat } = await openAgent({ settings: { output: { mode: 'off' } } });
  const answer = {};
  answer.self = answer;
  expect((await chat.answer(answer)).value).toBe(answer);
});
