import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { CONTROL_CODES, controlCodesIn, openTerminal } from '../cli/terminal.ts';
import { startScript } from '../support/processes.ts';
import { SHARED_STORES } from '../support/stores.ts';
import { tempFolder } from '../support/temp.ts';
import { testClock } from '../support/ward.ts';
import { OPS, openAgent } from './support.ts';

const SOON = { timeout: 30_000, interval: 50 };

/** Apps in other processes, whose tools write a line for each run. */
function appsOn(options) {
  const file = join(tempFolder(), 'runs');
  appendFileSync(file, '');
  const start = (body, more = {}) =>
    startScript(`
      import { appendFileSync } from 'node:fs';
      const ward = await createWardline(${JSON.stringify({ ...options, ...more })});
      const run = ({ order }) => appendFileSync(${JSON.stringify(file)}, order + '\\n');
      ${body}`);
  return { start, runs: () => readFileSync(file, 'utf8').split('\n').filter(Boolean) };
}

/** Parks calls and closes, so that no process is left which holds the tool. */
async function park(options, calls) {
  const { ward, tool, chat } = await openAgent({ ...options, clock: Date.now });
  const ids = [];
  for (const args of calls) ids.push((await chat.call(tool('refund'), args)).approval.id);
  await ward.close();
  return ids;
}

describe.each(SHARED_STORES)('across processes on $kind', ({ create }) => {
  it('each approved call runs once, and a budget is exact', async () => {
    const options = await create();
    const orders = [...'0123456789'];
    const ids = await park(
      options,
      orders.map((order) => ({ order })),
    );
    const { approvals } = await openAgent({ ...options, clock: Date.now });
    for (const id of ids) await approvals.approve(id, OPS);
    const { start, runs } = appsOn(options);
    const body = `
      let release;
      const bothAreHere = new Promise((resolve) => (release = resolve));
      process.on('SIGUSR2', release);
      const alive = setInterval(() => {}, 1000);
      ward.ai.tool({ name: 'refund', run, authorize: () => bothAreHere.then(() => true) });
      await ward.upkeep();
      console.log('ready');
      await bothAreHere;
      const sms = ward.ai.tool({ name: 'sms', run, trusted: true, budget: { calls: 5, per: '1h' } });
      const chat = ward.ai.conversation({ id: 1, subject: 'user:7' });
      await Promise.all(Array.from({ length: 10 }, () => chat.call(sms, { order: 'sms' })));
      await ward.close();
      clearInterval(alive);`;
    const apps = [start(body, { background: false }), start(body, { background: false })];
    await vi.waitFor(() => expect(apps.map(({ output }) => output.stdout)).toEqual(['ready\n', 'ready\n']), SOON);
    for (const { child } of apps) child.kill('SIGUSR2');
    for (const { done } of apps) expect(await done).toMatchObject({ code: 0, stderr: '' });
    expect(runs().sort()).toEqual([...orders, ...Array(5).fill('sms')]);
    expect(await approvals.count({ status: 'done' })).toBe(10);
  });

  it('a run that is killed is shown as interrupted, and is never tried again', async () => {
    const options = await create();
    const [id] = await park(options, [{ order: 1 }]);
    const { start, runs } = appsOn(options);
    const app = start(`
      ward.ai.tool({ name: 'refund', run: (args) => new Promise(() => run(args)) });
      await ward.ai.approvals.approve(${JSON.stringify(id)}, { actor: 'ops' });
      setInterval(() => {}, 1000);`);
    await vi.waitFor(() => expect(runs()).toEqual(['1']), SOON);
    app.child.kill('SIGKILL');
    await app.done;

    const next = await openAgent({ ...options, clock: testClock(Date.now()) });
    next.tool('refund');
    await next.ward.upkeep();
    expect((await next.approvals.get(id)).status).toBe('running');
    next.clock.pass('61s');
    await next.ward.upkeep();
    expect(next.events).toMatchObject([{ name: 'approvalEnded', status: 'interrupted' }]);
    await expect(next.approvals.approve(id, OPS)).rejects.toMatchObject({ code: 'conflict' });
    expect((await next.chat.call(next.tool('refund'), { order: 1 })).reason).toBe('already_tried');
    await next.ward.flush();
    expect(next.runs).toEqual([]);
  });

  it('an approved call that no process takes expires', async () => {
    const options = await create();
    const [id] = await park(options, [{}]);
    const { ward, clock, approvals, tool, runs } = await openAgent({ ...options, clock: testClock(Date.now()) });
    await approvals.approve(id, OPS);
    clock.pass('24h');
    tool('refund');
    await ward.flush();
    expect(await approvals.get(id)).toMatchObject({ status: 'expired', error: expect.stringMatching(/no process/) });
    expect(runs).toEqual([]);
  });
});

describe('wardline approvals', () => {
  it('shows held calls as text, and its decisions reach the running app', async () => {
    const terminal = openTerminal();
    const { tool, chat, runs, events } = await openAgent({ store: terminal.store, clock: Date.now, background: true });
    await chat.read('A page', { source: `page ${CONTROL_CODES}` });
    const args = { note: `${CONTROL_CODES}\u{e0041}` };
    const [first, second] = [await chat.call(tool('refund'), args), await chat.call(tool('refund'), {})].map(
      ({ approval }) => approval.id,
    );
    const [list, shown] = await Promise.all([
      terminal.text('approvals list'),
      terminal.text(`approvals show ${first}`),
    ]);
    expect(list).toMatch(new RegExp(`${first} +pending +refund +user:42 .* destructive, untrusted`));
    expect(shown).toMatch(/Held: The conversation has read untrusted content. Sources: "page .*\\u\{e0041\}/s);
    expect(controlCodesIn(list + shown)).toEqual([]);

    const own = await terminal.run(`approvals approve ${first} --actor user:42`);
    expect(own).toMatchObject({ code: 1, stderr: expect.stringContaining('asked for this call') });
    expect(await terminal.text(`approvals approve ${first} --actor ops`)).toMatch(/^ops approved the call of refund/);
    expect(await terminal.json(`approvals reject ${second} --reason twice`)).toMatchObject({
      status: 'rejected',
      note: 'twice',
    });
    const ended = () => events.filter(({ name }) => name === 'approvalEnded').map(({ status }) => status);
    await vi.waitFor(() => expect(ended().sort()).toEqual(['done', 'rejected']), SOON);
    expect(runs).toEqual([{ name: 'refund', args }]);
    expect(await terminal.run('approvals show nothing')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('no approval'),
    });
  });
});
