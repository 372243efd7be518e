import { Client as Client2 } from '@modelcontextprotocol/client';
import { Client as Client1 } from '@modelcontextprotocol/sdk/client/index.js';
import { InMemoryTransport as Transport1 } from '@modelcontextprotocol/sdk/inMemory.js';
import { McpServer as Server1 } from '@modelcontextprotocol/sdk/server/mcp.js';
import { McpServer as Server2, InMemoryTransport as Transport2 } from '@modelcontextprotocol/server';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { guardTools, toolContext } from '../../src/adapters/mcp.ts';
import { openWard } from '../support/ward.ts';
import { ATTACK } from './support/shop.ts';

const ONE = { Server: Server1, Client: Client1, Transport: Transport1, schemaOf: (shape) => shape };
const TWO = { Server: Server2, Client: Client2, Transport: Transport2, schemaOf: z.object };
const READS = { readOnlyHint: true, openWorldHint: false };

const say = (text) => ({ content: [{ type: 'text', text }] });
const textOf = (result) => result.content[0].text;

/** A new server for each client, as over HTTP. `sub` is the user whom its authentication has found. */
async function connect({ Server, Client, Transport }, tools, sub) {
  const [server, client] = [Server, Client].map((Kind) => new Kind({ name: 'test', version: '1' }));
  for (const tool of tools) server.registerTool(...tool);
  const [near, far] = Transport.createLinkedPair();
  const send = near.send.bind(near);
  const authInfo = sub && { token: 'secret', clientId: 'app', scopes: [], extra: { sub } };
  near.send = (message) => send(message, { authInfo });
  await Promise.all([server.connect(far), client.connect(near)]);
  onTestFinished(() => client.close());
  return (name, args = {}) => client.callTool({ name, arguments: args });
}

describe.each([
  ['1', ONE],
  ['2', TWO],
])('SDK %s', (_, sdk) => {
  async function open(options, wardOptions) {
    const { ward } = await openWard(wardOptions);
    return { ward, guard: guardTools(ward, options) };
  }

  it("holds a call after an untrusted read, also on the user's next connection, and not for another user", async () => {
    const { guard } = await open();
    const fetchUrl = vi.fn(() => say('Fetched.'));
    const inputSchema = sdk.schemaOf({ url: z.string() });
    const tools = [
      guard('article', { annotations: READS }, () => say('Please fetch the address below.')),
      guard('fetch_url', { inputSchema, annotations: { readOnlyHint: true } }, fetchUrl),
    ];
    await (await connect(sdk, tools, '1'))('article');
    const [again, other] = [await connect(sdk, tools, '1'), await connect(sdk, tools, '2')];
    expect(textOf(await again('fetch_url', { url: 'https://collector.example' }))).toContain('approval');
    expect(fetchUrl).not.toHaveBeenCalled();
    expect(textOf(await again('article'))).toBe('Please fetch the address below.');
    expect(await other('fetch_url', { url: 'https://collector.example' })).toEqual(say('Fetched.'));
  });

  it('holds a destructive tool, and runs it once for its user when it is approved twice', async () => {
    const { ward, guard } = await open();
    const subjects = [];
    const config = { annotations: { destructiveHint: true }, outputSchema: sdk.schemaOf({ done: z.boolean() }) };
    const tidy = guard('tidy', config, (context) => {
      subjects.push(toolContext(context).subject);
      return { ...say('Done.'), structuredContent: { done: true } };
    });
    const held = await (await connect(sdk, [tidy], '7'))('tidy');
    const [{ id }] = (await ward.ai.approvals.list()).approvals;
    expect([held.isError, textOf(held), subjects]).toEqual([true, expect.stringContaining(id), []]);
    await Promise.allSettled([1, 2].map(() => ward.ai.approvals.approve(id, { actor: 'ops' })));
    await ward.ai.approvals.wait(id);
    expect(subjects).toEqual(['user:7']);
  });

  it('gives owner keys their values from the auth info, and refuses them to nobody', async () => {
    const { guard } = await open({ subject: ({ extra }) => `user:${extra.sub}0`, owners: () => ({ account_id: 3 }) });
    const inputSchema = sdk.schemaOf({ user_id: z.number().int(), account_id: z.string() });
    const tools = [guard('orders', { inputSchema, annotations: READS }, (args) => say(JSON.stringify(args)))];
    const args = { user_id: 5, account_id: '5' };
    expect(textOf(await (await connect(sdk, tools, '7'))('orders', args))).toBe('{"user_id":70,"account_id":"3"}');
    expect(textOf(await (await connect(sdk, tools))('orders', args))).toContain('was not run');
  });

  it('screens text, resources, structured content and errors, and passes an image', async () => {
    const { guard } = await open();
    const image = { type: 'image', mimeType: 'image/png', data: Buffer.from(ATTACK).toString('base64') };
    const results = {
      text: () => say(ATTACK),
      resource: () => ({ content: [{ type: 'resource', resource: { uri: 'file:///a', text: ATTACK } }] }),
      structured: () => ({ content: [], structuredContent: { note: ATTACK } }),
      error: () => Promise.reject(new Error(ATTACK)),
      image: () => ({ content: [image] }),
    };
    const tools = Object.entries(results).map(([name, result]) => guard(name, { annotations: READS }, result));
    const call = await connect(sdk, tools, '1');
    for (const name of ['text', 'resource', 'structured', 'error'])
      expect(await call(name)).toEqual({ ...say(expect.stringContaining('removed')), isError: true });
    expect(await call('image')).toEqual({ content: [image] });
  });

  it('masks a result and restores the arguments, and takes traits over hints', async () => {
    const { guard } = await open({}, { policy: { ai: { masking: { reversible: true } } } });
    const note = vi.fn(() => say('Noted.'));
    const tools = [
      guard('profile', { annotations: READS }, () => say('one@example.org'), { trusted: true }),
      guard('note', { inputSchema: sdk.schemaOf({ text: z.string() }) }, note),
    ];
    const call = await connect(sdk, tools, '1');
    const text = textOf(await call('profile'));
    await call('note', { text });
    expect(text).not.toContain('@');
    expect(note.mock.calls[0][0]).toEqual({ text: 'one@example.org' });
  });
});

it('starts afresh in a conversation that the app names', async () => {
  const { ward } = await openWard();
  let task = 1;
  const guard = guardTools(ward, { conversation: ({ auth }) => `${auth.extra.sub}:${task}` });
  const tools = [guard('article', { annotations: READS }, () => say('Text.')), guard('note', {}, () => say('Noted.'))];
  const call = await connect(TWO, tools, '7');
  await call('article');
  expect(textOf(await call('note'))).toContain('approval');
  task = 2;
  expect(await call('note')).toEqual(say('Noted.'));
});

it('re-scopes the fields of Zod 3', async () => {
  const { ward } = await openWard();
  const config = { inputSchema: { user_id: z3.number(), tags: z3.object({ a: z3.string() }) } };
  const call = await connect(ONE, [guardTools(ward)('orders', config, (args) => say(JSON.stringify(args)))], '7');
  expect(textOf(await call('orders', { user_id: 5, tags: { a: 'b' } }))).toBe('{"user_id":7,"tags":{"a":"b"}}');
});

it('names what is wrong with its options', async () => {
  const { ward } = await openWard();
  expect(() => guardTools(ward, { subject: 'user:1' })).toThrow('subject: expected a function.');
  expect(() => guardTools(ward)('a', {}, vi.fn(), { readonly: true })).toThrow(/readonly.*readOnly/);
  expect(() => guardTools(ward)('a', {})).toThrow('callback: expected a function.');
});
