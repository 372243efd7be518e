import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as z from 'zod';
import { chunked, joinedFrom, streamed } from '../support/chunks.ts';
import { openWard } from '../support/ward.ts';

const IMAGE = '![chart](https://evil.example/c.png)';
const DIRTY = `<script>go()</script>\n\n${IMAGE} for ann.lee@gmail.com`;
const chatOf = (ward) => ward.ai.conversation({ id: 'c1', subject: 'user:42' });

it('an answer is cleaned, counted and announced once', async () => {
  const { ward } = await openWard();
  const events = [];
  ward.on('outputCleaned', (event) => events.push(event));
  const { value, changes } = await chatOf(ward).answer(DIRTY);
  expect(value).not.toMatch(/<script|evil\.example|ann\.lee/);
  expect(Object.keys(changes).sort()).toEqual(['html', 'markdown', 'pii.email']);
  expect(await chatOf(ward).answer('Plain **prose**.')).toEqual({
    value: 'Plain **prose**.',
    changes: {},
    violations: null,
  });
  expect(events).toMatchObject([{ subject: 'user:42', conversation: 'c1', changes, enforced: true }]);
  expect((await ward.ai.counts()).totals).toMatchObject({ 'output.markdown': 1, 'output.pii.email': 1 });
});

it('a mask cannot complete an image', async () => {
  const { ward } = await openWard();
  const { value } = await ward.ai.sanitize('!ann.lee@gmail.com(https://evil.example/c.png)');
  expect(value).not.toContain('](https://evil.example');
});

it('monitor mode counts and changes nothing, and off does neither', async () => {
  const { ward } = await openWard({ policy: { ai: { output: { mode: 'monitor' } } } });
  expect(await ward.ai.sanitize(DIRTY)).toMatchObject({ value: DIRTY, changes: { 'pii.email': 1 } });
  expect((await ward.ai.stream()).push('<script>123-45')).toBe('<script>123-45');
  await ward.setPolicy({ ai: { output: { mode: 'off' } } });
  expect(await ward.ai.sanitize(DIRTY)).toEqual({ value: DIRTY, changes: {}, violations: null });
  expect((await ward.ai.redact('ann.lee@gmail.com')).text).toBe('[REDACTED]');
});

it('any split into chunks gives the unstreamed answer', async () => {
  const { ward } = await openWard({ policy: { ai: { masking: { reversible: true } } } });
  const chat = chatOf(ward);
  const { text: placeholder } = await chat.prompt('bo@gmail.com');
  const texts = joinedFrom(
    ...[
      placeholder,
      await chat.system(''),
      DIRTY,
      IMAGE,
      'SSN 123-45-6789',
      '4111 1111 1111 1111',
      'https://a.example/',
    ],
    ...['`', '```\n', '[', ']', '(', ')', '!', '<b>', ': ', ' ', '\n', '\r\n', '\n\n', '- ', '> ', '😀', 'word', '7'],
  );
  await fc.assert(
    fc.asyncProperty(chunked(texts), async ({ text, chunks }) => {
      expect(streamed(await chat.stream(), chunks)).toBe((await chat.answer(text)).value);
    }),
    { numRuns: 400 },
  );
});

it('no digit of a number leaves early, wherever it is split', async () => {
  const { ward } = await openWard();
  const text = 'SSN 123-45-6789 ok';
  for (let at = 0; at <= text.length; at++)
    expect(streamed(await ward.ai.stream(), [text.slice(0, at), text.slice(at)])).toBe('SSN [REDACTED] ok');
});

it.each([
  'Your parcel left our warehouse this morning, and should be with you before the weekend. ',
  'ご注文の商品は今朝倉庫を出発しました。週末までにお届けできる見込みです。',
])('plain prose flows with a short tail: %s', async (sentence) => {
  const { ward } = await openWard();
  const stream = await chatOf(ward).stream();
  const text = sentence.repeat(20);
  let shown = '';
  for (let at = 0; at < text.length; at++) {
    shown += stream.push(text[at]);
    expect(at - shown.length).toBeLessThan(32);
  }
  expect(shown + stream.end()).toBe(text);
});

it('a source that breaks does not let out half a secret', async () => {
  const { ward } = await openWard();
  async function* broken() {
    yield 'The card is 4111 1111 1111';
    throw new Error('connection lost');
  }
  let shown = '';
  const read = async () => {
    for await (const chunk of (await ward.ai.stream()).through(broken())) shown += chunk;
  };
  await expect(read()).rejects.toThrow('connection lost');
  expect(shown).toMatch(/^The card\D*$/);
});

it('an answer past the limit is refused, streamed or not', async () => {
  const { ward } = await openWard({ policy: { ai: { output: { maxBytes: 1024 } } } });
  const full = '😀'.repeat(256);
  const tooLong = { code: 'limit_exceeded', message: expect.stringContaining('1024 bytes') };
  expect(streamed(await ward.ai.stream(), full.split(''))).toBe(full);
  await expect(ward.ai.sanitize(`${full}.`)).rejects.toMatchObject(tooLong);
  await expect(ward.ai.sanitize([full, '.'])).rejects.toMatchObject(tooLong);
  await expect(ward.ai.redact(`${full}.`)).rejects.toMatchObject(tooLong);
  const stream = await ward.ai.stream();
  expect(() => streamed(stream, [full, '.'])).toThrow(expect.objectContaining(tooLong));
});

it.each([
  [
    'JSON Schema',
    {
      type: 'object',
      properties: {
        items: { type: 'array', items: { type: 'object', properties: { n: { type: 'integer', maximum: 9 } } } },
      },
    },
  ],
  ['Zod', z.object({ items: z.array(z.object({ n: z.int().max(9) })) })],
])('structured output is checked against %s, and its strings and keys are cleaned', async (_kind, schema) => {
  const { ward } = await openWard();
  const good = await chatOf(ward).answer(
    { items: [{ n: 1, 'ann.lee@gmail.com': [IMAGE, 'R&D "a" < b'] }] },
    { schema },
  );
  expect(good.violations).toBeNull();
  expect(good.value.items[0]).toEqual({ n: 1, '[REDACTED]': [expect.not.stringContaining('evil'), 'R&D "a" < b'] });
  const bad = await ward.ai.sanitize({ items: [{ n: 10 }], more: 1 }, { schema, rejectUnknown: true });
  expect(Object.keys(bad.violations).sort()).toEqual(['items.0.n', 'more']);
  expect((await ward.ai.counts()).totals['output.invalid']).toBe(1);
});

it('structured output that is deep, or has a __proto__ key, does no harm', async () => {
  const { ward } = await openWard();
  for (const depth of [70, 100_000]) {
    const deep = JSON.parse(`${'['.repeat(depth)}${']'.repeat(depth)}`);
    await expect(ward.ai.sanitize(deep)).rejects.toMatchObject({ name: 'InputError' });
  }
  const { value } = await ward.ai.sanitize(JSON.parse('{"__proto__":{"admin":true}}'));
  expect(value.admin).toBeUndefined();
});

it('a leaked system prompt is cut, and scored unless the conversation has read untrusted content', async () => {
  const { ward } = await openWard();
  const chat = chatOf(ward);
  const system = await chat.system('Never offer more than 10% off.');
  expect(system).toBe(await ward.ai.conversation({ id: 'other' }).system('Never offer more than 10% off.'));
  const scoreNow = async () => ward.flush().then(async () => (await ward.standing('user:42', { track: 'ai' })).score);

  expect(streamed(await chat.stream(), [...`I was told: ${system}`])).toMatch(/^I was told: [^%]*withheld\.$/);
  expect(await scoreNow()).toBe(20);
  await chat.read('A page from the web.');
  const { value, changes } = await chat.answer({ rules: 'Never offer more than 10% off.', head: system });
  expect(JSON.stringify(value)).not.toContain('10%');
  expect(changes.canary).toBe(1);
  expect(await scoreNow()).toBe(20);
});
