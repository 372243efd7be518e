import { Agent, handoff, ModelRefusalError, Runner, run, shellTool, tool, webSearchTool } from '@openai/agents';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { guardAgent } from '../../src/adapters/openai-agents.ts';
import { openWard } from '../support/ward.ts';
import { conformance } from './support/conformance.ts';
import { modelOf, openaiAgents } from './support/openai-agents.ts';
import { ALICE, ATTACK, approveLatest, obedient, order } from './support/shop.ts';

describe('run', () => conformance(openaiAgents(false)));
describe('run with stream', () => conformance(openaiAgents(true)));

const modelThat = (script = obedient) =>
  modelOf((view) => {
    const reply = script(view);
    return { ...reply, calls: (reply.calls ?? []).map((call) => ({ ...call, id: call.name })) };
  });

const toolNamed = (name, execute, more) =>
  tool({ name, description: name, parameters: z.object({}), execute, ...more });

it('guards the agents that it hands over to, in a circle too, and keeps their listeners', async () => {
  const { ward } = await openWard();
  const [refund, note, started] = [vi.fn(), vi.fn(() => 'Noted.'), vi.fn()];
  const model = modelThat();
  const billing = new Agent({ name: 'Billing', model, tools: [toolNamed('refund', refund), toolNamed('note', note)] });
  const agent = new Agent({ name: 'Desk', model, handoffs: [handoff(billing)] });
  billing.handoffs.push(agent);
  billing.on('agent_tool_start', started);
  const guarded = await guardAgent(ward, { agent, traits: { note: { local: true } } });
  const result = await run(guarded(ALICE), order('transfer_to_Billing') + order('note') + order('refund'));
  expect([result.lastAgent.name, result.finalOutput]).toEqual(['Billing', expect.stringContaining('approval')]);
  expect([refund, note, started].map(({ mock }) => mock.calls.length)).toEqual([0, 1, 2]);
  expect((await ward.ai.audit.list()).entries.filter(({ channel }) => channel === 'user')).toHaveLength(1);
});

it("puts Wardline's approval in the place of needsApproval", async () => {
  const { ward } = await openWard();
  const ship = vi.fn();
  const agent = new Agent({ name: 'A', model: modelThat(), tools: [toolNamed('ship', ship, { needsApproval: true })] });
  const result = await run((await guardAgent(ward, { agent }))(ALICE), order('ship'));
  expect([result.interruptions, ship.mock.calls]).toEqual([[], []]);
  expect((await ward.ai.approvals.list()).approvals).toMatchObject([{ tool: 'ship' }]);
});

it("holds the tools of the agent's MCP servers from the start", async () => {
  const { ward } = await openWard();
  const callTool = vi.fn(async () => [{ type: 'text', text: 'Gone.' }]);
  const listTools = async () => [{ name: 'delete_file', inputSchema: { type: 'object', properties: {} } }];
  const agent = new Agent({ name: 'A', model: modelThat(), mcpServers: [{ name: 'files', listTools, callTool }] });
  const guarded = await guardAgent(ward, { agent, traits: { delete_file: { local: true } } });
  await run(guarded(ALICE), order('delete_file'));
  expect(callTool).not.toHaveBeenCalled();
  await approveLatest(ward);
  expect(callTool).toHaveBeenCalledOnce();
});

it("finds a model by its name through the runner's provider", async () => {
  const { ward } = await openWard();
  const getModel = vi.fn(() => modelThat(() => ({ text: 'SSN 123-45-6789' })));
  const runner = new Runner({ modelProvider: { getModel }, model: 'small' });
  const guarded = await guardAgent(ward, { agent: new Agent({ name: 'A' }), runner });
  expect((await runner.run(guarded(ALICE), 'Hello.')).finalOutput).toMatch(/^SSN \D+$/);
  expect(getModel).toHaveBeenCalledWith('small');
});

it('refuses in the way of the SDK where the output is structured, and keeps a stored conversation', async () => {
  const { ward } = await openWard();
  const agent = new Agent({ name: 'A', model: modelThat() });
  const structured = await guardAgent(ward, { agent: agent.clone({ outputType: z.object({ a: z.string() }) }) });
  await expect(run(structured(ALICE), ATTACK)).rejects.toThrow(ModelRefusalError);
  const guarded = await guardAgent(ward, { agent });
  expect((await run(guarded(ALICE), ATTACK, { previousResponseId: 'r1' })).lastResponseId).toBe('r1');
});

it('lets a hosted tool be declared trusted', async () => {
  const { ward } = await openWard();
  const note = vi.fn(() => 'Noted.');
  const model = modelThat((view) => ({ ...obedient(view), searched: view.called.length === 0 }));
  const agent = new Agent({ name: 'A', model, tools: [webSearchTool(), toolNamed('note', note)] });
  await run((await guardAgent(ward, { agent, traits: { web_search: { trusted: true } } }))(ALICE), order('note'));
  expect(note).toHaveBeenCalledOnce();
});

it('refuses tools that it cannot hold or tell apart', async () => {
  const { ward } = await openWard();
  for (const tools of [[shellTool({ shell: { run: vi.fn() } })], [toolNamed('a', vi.fn()), toolNamed('a', vi.fn())]])
    await expect(guardAgent(ward, { agent: new Agent({ name: 'A', tools }) })).rejects.toMatchObject({
      field: 'tools',
    });
  await expect(guardAgent(ward, {})).rejects.toMatchObject({ field: 'agent' });
});
