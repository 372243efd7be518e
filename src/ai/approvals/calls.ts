import { setTimeout as sleep } from 'node:timers/promises';
import { parseDuration } from '../../core/duration.ts';
import { parseChoice, parseOptions } from '../../core/input.ts';
import type { Duration } from '../../engine/policy/settings.ts';
import type { AiHost } from '../host.ts';
import { pageOf } from '../paging.ts';
import { type CallFilter, FILTERS, PAGING, type Paging, pagingOf, whereOf } from '../tools/listing.ts';
import { APPROVALS, type Approval, type ApprovalStatus, approvalOf, isOpen, STATUSES } from './approval.ts';
import { recordLapses } from './changes.ts';
import { type ApprovalDecision, decide, notFound, parseApprovalId } from './decide.ts';
import type { Runner } from './runner.ts';

export interface ApprovalFilter extends CallFilter {
  readonly status?: ApprovalStatus;
}

export interface ApprovalPage {
  /** Newest first. */
  readonly approvals: Approval[];
  /** Give it as `after` for the next page. Null on the last. */
  readonly next: string | null;
}

export interface Approvals {
  /** Null if there is none with this id. */
  get(id: string): Promise<Approval | null>;
  list(filter?: ApprovalFilter & Paging): Promise<ApprovalPage>;
  count(filter?: ApprovalFilter): Promise<number>;
  /** Resolves once the decision is durable. The call then runs in the background, in a process that holds the tool. */
  approve(id: string, decision: ApprovalDecision): Promise<Approval>;
  reject(id: string, decision: ApprovalDecision): Promise<Approval>;
  /** Gives the approval once it has ended, or as it is after `timeout`. Default: `30s`. */
  wait(id: string, options?: { readonly timeout?: Duration }): Promise<Approval>;
}

const LONGEST_PAUSE = 500;

function narrowed(filter: Record<string, unknown>) {
  const status = filter.status === undefined ? undefined : parseChoice(filter.status, 'status', STATUSES);
  return { ...whereOf(filter), status };
}

export function approvalCalls(host: AiHost, runner: Runner): Approvals {
  const { engine } = host;
  const upToDate = async () => {
    engine.checkOpen();
    await recordLapses(engine);
    return engine.store;
  };
  const get = async (given: unknown): Promise<Approval | null> => {
    const id = parseApprovalId(given);
    const [row] = await (await upToDate()).find(APPROVALS, { where: { id } });
    return row ? approvalOf(row) : null;
  };
  const deciding = (status: 'approved' | 'rejected') => async (id: unknown, decision: unknown) => {
    engine.checkOpen();
    const approval = await decide(host, id, status, decision);
    host.emit('approvalDecided', approval);
    runner.take(approval.id, approval.tool);
    return approval;
  };

  return {
    get,
    async list(given) {
      const filter = parseOptions(given, 'filter', [...FILTERS, ...PAGING, 'status']);
      const request = { ...pagingOf(filter), where: narrowed(filter) };
      const { rows, next } = await pageOf(await upToDate(), APPROVALS, request);
      return { approvals: rows.map(approvalOf), next: next?.toString() ?? null };
    },
    async count(given) {
      const where = narrowed(parseOptions(given, 'filter', [...FILTERS, 'status']));
      return (await upToDate()).count(APPROVALS, where);
    },
    approve: deciding('approved'),
    reject: deciding('rejected'),
    async wait(id, given) {
      const { timeout = '30s' } = parseOptions(given, 'options', ['timeout']);
      const deadline = performance.now() + parseDuration(timeout, 'timeout');
      for (let pause = 5; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
        const approval = await get(id);
        if (!approval) throw notFound(id);
        const left = deadline - performance.now();
        if (!isOpen(approval.status) || left <= 0) return approval;
        if (approval.status === 'approved') runner.take(id, approval.tool);
        await sleep(Math.min(pause, left));
      }
    },
  };
}
