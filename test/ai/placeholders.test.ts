import { describe, expect, it } from 'vitest';
import { filesWith } from '../privacy/support.ts';
import { SHARED_STORES } from '../support/stores.ts';
import { openWard } from '../support/ward.ts';

const policy = { ai: { masking: { reversible: true } } };
const chatOf = (ward, subject = 'user:42') => ward.ai.conversation({ id: 'c1', subject });

describe.each(SHARED_STORES)('on $kind', ({ create }) => {
  it('two turns get different placeholders, which any process restores for that user alone', async () => {
    const options = { ...(await create()), policy };
    const { ward } = await openWard(options);
    const { ward: other } = await openWard(options);
    const { text: first } = await chatOf(ward).prompt('ann.lee@gmail.com');
    const { text: second } = await chatOf(other).prompt('bo.chen@gmail.com');

    expect(first).toMatch(/^\[EMAIL-[a-z]{10}\]$/);
    expect(second).not.toBe(first);
    expect(await chatOf(other).hide('ann.lee@gmail.com')).toBe(first);
    const answer = `From ${first} to ${second}, not cy.diaz@gmail.com`;
    expect((await chatOf(other).answer(answer)).value).toBe(
      'From ann.lee@gmail.com to bo.chen@gmail.com, not [REDACTED]',
    );
    expect((await chatOf(other, 'user:7').answer(first)).value).toBe(first);
    expect(filesWith(options.store, 'ann.lee')).toEqual([]);
  });

  it('erasure and retention end what a placeholder stands for', async () => {
    const { ward, clock } = await openWard({ ...(await create()), policy });
    const { text: erased } = await chatOf(ward).prompt('ann.lee@gmail.com');
    const { text: aged } = await chatOf(ward, 'user:7').prompt('bo.chen@gmail.com');
    await ward.erase('user:42', { actor: 'ops' });
    expect((await chatOf(ward).answer(erased)).value).toBe(erased);
    clock.pass('31d');
    await ward.upkeep();
    expect((await chatOf(ward, 'user:7').answer(aged)).value).toBe(aged);
  });
});

it('a tool gets the real value, and the model only placeholders', async () => {
  const { ward } = await openWard({ policy });
  const lookUp = ward.ai.tool({
    name: 'findCustomer',
    readOnly: true,
    local: true,
    run: ({ email }) => ({ asked: email, phone: '+44 20 7946 0958' }),
  });
  const chat = chatOf(ward);
  const { text: email } = await chat.prompt('ann.lee@gmail.com');
  const { result, forModel } = await chat.call(lookUp, { email });
  expect(result.asked).toBe('ann.lee@gmail.com');
  expect(forModel).toEqual({ asked: email, phone: expect.stringMatching(/^\[PHONE-/) });
  expect((await chat.answer(`Call ${forModel.phone}.`)).value).toBe('Call +44 20 7946 0958.');
});

it("a tool's arguments are cleaned only if the policy asks", async () => {
  const { ward } = await openWard();
  const post = ward.ai.tool({ name: 'draft', trusted: true, run: ({ body }) => body });
  const args = { body: 'Mail ann.lee@gmail.com' };
  expect((await chatOf(ward).call(post, args)).result).toBe(args.body);
  await ward.setPolicy({ ai: { output: { toolCalls: true } } });
  expect((await chatOf(ward).call(post, args)).result).toBe('Mail [REDACTED]');
});

it('hides a restored value again in an answer that lacks its cue', async () => {
  const { ward } = await openWard({ policy });
  const chat = chatOf(ward);
  const { text } = await chat.prompt('Call me on 4155550132');
  const written = `I have noted ${text.replace('Call me on ', '')} for parcel QX4155550132GB.`;
  const { value } = await chat.answer(written);
  expect(value).toBe('I have noted 4155550132 for parcel QX4155550132GB.');
  expect(await chat.hide(value)).toBe(written);
});
