import { setTimeout as sleep } from 'node:timers/promises';
import { parseDuration } from '../../core/duration.ts';
import { InputError, WardlineError } from '../../core/errors.ts';
import { parseLabel, parseOptions, parseReason } from '../../core/input.ts';
import { printable } from '../../text/printable.ts';
import type { AiHost } from '../host.ts';
import { pageOf } from '../paging.ts';
import type { Provenance } from '../provenance/provenance.ts';
import type { Authorize } from '../tools/definition.ts';
import type { Descriptions } from '../tools/description.ts';
import type { Firewall } from '../tools/firewall.ts';
import { PAGING, pagingOf } from '../tools/listing.ts';
import type { RemoteCall, RemoteTools } from '../tools/remote-api.ts';
import { APPROVALS, type ApprovalRow, type ApprovalStatus, approvalOf } from './approval.ts';
import { change, ending, recordLapses } from './changes.ts';
import { notFound, parseApprovalId } from './decide.ts';
import { callerOf, recheck } from './recheck.ts';
import { endOfRun, outcomeOf } from './runs.ts';

export interface RemoteParts {
  readonly descriptions: Descriptions;
  readonly firewall: Firewall;
  readonly provenance: Provenance;
  readonly authorize: Authorize | undefined;
}

const LONGEST_PAUSE = 500;

function callOf({ id, status, tool, subject, conversation, call_id: callId }: ApprovalRow): RemoteCall {
  return { id, status: status as ApprovalStatus, tool, subject, conversation, callId };
}

function cannotBe(done: string, { status, error }: ApprovalRow): WardlineError {
  const why = status === 'refused' ? ` ${error}` : '';
  return new WardlineError('conflict', `This call is ${status}, so it cannot be ${done}.${why}`, { field: 'id' });
}

/** The way of a held call whose tool another program runs. It takes the steps that the runner takes for this one's. */
export function remoteCalls(host: AiHost, parts: RemoteParts): Omit<RemoteTools, 'check'> {
  const { engine } = host;
  const { store, now } = engine;

  async function find(given: unknown): Promise<ApprovalRow & { readonly definition: string }> {
    engine.checkOpen();
    const id = parseApprovalId(given);
    await recordLapses(engine);
    const [row] = await store.find(APPROVALS, { where: { id } });
    if (!row?.definition) throw notFound(id);
    return { ...row, definition: row.definition };
  }

  return {
    async get(id, given) {
      const { wait } = parseOptions(given, 'options', ['wait']);
      const deadline = performance.now() + (wait === undefined ? 0 : parseDuration(wait, 'wait'));
      for (let pause = 5; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
        const row = await find(id);
        const left = deadline - performance.now();
        if (row.status !== 'pending' || left <= 0) return callOf(row);
        await sleep(Math.min(pause, left));
      }
    },

    async approved(given) {
      engine.checkOpen();
      const filter = parseOptions(given, 'filter', ['tool', ...PAGING]);
      const name = filter.tool === undefined ? undefined : parseLabel(filter.tool, 'tool');
      // As a range, the name cannot draw SQLite away from the index of the few that are approved.
      const tool = { gte: name, lte: name };
      const where = { status: 'approved', tool, definition: { gt: '' }, due_at: { gt: now() } };
      const { rows, next } = await pageOf(store, APPROVALS, { ...pagingOf(filter), where });
      return { items: rows.map(callOf), next: next?.toString() ?? null };
    },

    async take(id, given) {
      const within = parseDuration(parseOptions(given, 'options', ['within']).within ?? '5m', 'within');
      const row = await find(id);
      if (row.status !== 'approved') throw cannotBe('taken', row);
      const tool = parts.descriptions.revive(row.definition);
      const checked = await recheck(host, parts.authorize, tool, row);
      if ('value' in checked && !tool.trusted) await parts.provenance.noteUntrusted(callerOf(row), tool.name);
      const claimed = await change(store, id, (current) => {
        if (current.status !== 'approved' || (current.due_at ?? 0) <= now()) return undefined;
        if ('problem' in checked) return ending(current, 'refused', now(), printable(checked.problem, 2000));
        return { status: 'running', started_at: now(), due_at: now() + within };
      });
      if (claimed?.status === 'running') return { ...callOf(claimed), arguments: JSON.parse(claimed.arguments) };
      if (claimed) host.emit('approvalEnded', approvalOf(claimed));
      throw cannotBe('taken', claimed ?? (await find(id)));
    },

    async finish(id, given) {
      const end = parseOptions(given, 'end', ['result', 'error']);
      const error = parseReason(end.error, 'error');
      if (error !== null && end.result !== undefined) throw new InputError('error', 'cannot go with result.');
      const outcome =
        error === null ? outcomeOf(end.result) : { status: 'failed', result: null, error: printable(error) };
      const tool = parts.descriptions.revive((await find(id)).definition);
      const row = await change(store, id, (current) => endOfRun(current, outcome, now()));
      if (!row) throw cannotBe('finished', await find(id));
      host.emit('approvalEnded', approvalOf(row));
      const told = error === null ? (end.result ?? null) : `${tool.name} failed: ${error}`;
      return { ...callOf(row), forModel: await parts.firewall.forModel(callerOf(row), tool, told) };
    },
  };
}
