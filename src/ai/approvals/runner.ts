import { SECOND } from '../../core/duration.ts';
import { messageOf } from '../../core/errors.ts';
import { printable } from '../../text/printable.ts';
import type { AiHost } from '../host.ts';
import type { Provenance } from '../provenance/provenance.ts';
import type { Authorize, Runnable } from '../tools/definition.ts';
import { contextOf } from '../tools/passage.ts';
import { APPROVALS, approvalOf, isOpen } from './approval.ts';
import { change, ending } from './changes.ts';
import { callerOf, recheck } from './recheck.ts';
import { endOfRun, type Outcome, outcomeOf } from './runs.ts';

/** A run that has not renewed its lease for this long is shown as interrupted. */
const LEASE = 60 * SECOND;
const RENEW_EVERY = 10 * SECOND;
const MOST_AT_ONCE = 16;

/** Runs the approved calls of the tools that this process holds. Only the step from `approved` starts one, once. */
export class Runner {
  readonly #host: AiHost;
  readonly #tools: ReadonlyMap<string, Runnable>;
  readonly #provenance: Provenance;
  readonly #authorize: Authorize | undefined;
  readonly #inHand = new Map<string, Promise<void>>();
  /** How runs ended, until the store has taken it. */
  readonly #unrecorded = new Map<string, Outcome>();

  constructor(host: AiHost, tools: ReadonlyMap<string, Runnable>, provenance: Provenance, authorize?: Authorize) {
    this.#host = host;
    this.#tools = tools;
    this.#provenance = provenance;
    this.#authorize = authorize;
  }

  /** Starts what is waiting for this process, without waiting for any tool. */
  async poll(): Promise<void> {
    for (const [id, outcome] of [...this.#unrecorded]) await this.#record(id, outcome);
    if (this.#tools.size === 0) return;
    const where = { waiting_for: { in: [...this.#tools.keys()] } };
    const rows = await this.#host.engine.store.find(APPROVALS, { where, limit: 4 * MOST_AT_ONCE });
    for (const row of rows) {
      if (row.status === 'approved') this.take(row.id, row.tool);
      else await this.#announce(row.id);
    }
  }

  /** Does in the background what an approval needs of this process, if it holds the tool and has room. */
  take(id: string, name: string): void {
    const tool = this.#tools.get(name);
    if (!tool || this.#inHand.has(id) || this.#inHand.size >= MOST_AT_ONCE || this.#host.engine.closing.aborted) return;
    const work = this.#resume(id, tool).catch((cause) => this.#warn(cause));
    this.#inHand.set(
      id,
      work.finally(() => this.#inHand.delete(id)),
    );
  }

  /** Resolves when nothing is in hand, or after `patience` milliseconds: a tool may hang, or itself wait for a flush. */
  async idle(patience: number): Promise<void> {
    if (this.#inHand.size === 0) return;
    let timer: NodeJS.Timeout | undefined;
    const timeout = new Promise((resolve) => {
      timer = setTimeout(resolve, patience);
    });
    await Promise.race([Promise.all(this.#inHand.values()), timeout]);
    clearTimeout(timer);
  }

  #warn(cause: unknown): void {
    const message = `An approved call could not be started or recorded. ${messageOf(cause)}`;
    this.#host.engine.warn({ code: 'store_unavailable', message, cause });
  }

  async #resume(id: string, tool: Runnable): Promise<void> {
    const { store, now } = this.#host.engine;
    const [row] = await store.find(APPROVALS, { where: { id } });
    // Another program's tool may have the same name.
    if (row?.definition) return;
    if (row?.status !== 'approved') return this.#announce(id);
    const checked = await recheck(this.#host, this.#authorize, tool, row);
    const caller = callerOf(row);
    // Its result will be there for the app to hand to the model as soon as it is recorded.
    if ('value' in checked && !tool.trusted) await this.#provenance.noteUntrusted(caller, tool.name);
    const claimed = await change(store, id, (current) => {
      if (current.status !== 'approved' || (current.due_at ?? 0) <= now()) return undefined;
      if ('problem' in checked) return ending(current, 'refused', now(), printable(checked.problem, 2000));
      return { status: 'running', started_at: now(), due_at: now() + LEASE, waiting_for: null };
    });
    if (!claimed) return;
    if ('problem' in checked) return this.#announce(id);

    const renew = () =>
      change(store, id, ({ status }) => (status === 'running' ? { due_at: now() + LEASE } : undefined));
    const renewal = setInterval(() => renew().catch((cause) => this.#warn(cause)), RENEW_EVERY).unref();
    let outcome: Outcome;
    try {
      outcome = outcomeOf(await tool.run(checked.value, contextOf(tool, caller, id)));
    } catch (error) {
      outcome = { status: 'failed', result: null, error: printable(messageOf(error), 2000) };
    }
    clearInterval(renewal);
    await this.#record(id, outcome);
  }

  async #record(id: string, outcome: Outcome): Promise<void> {
    const { store, now } = this.#host.engine;
    this.#unrecorded.set(id, outcome);
    const row = await change(store, id, (current) => endOfRun(current, outcome, now()));
    this.#unrecorded.delete(id);
    if (row) this.#host.emit('approvalEnded', approvalOf(row));
  }

  async #announce(id: string): Promise<void> {
    const row = await change(this.#host.engine.store, id, ({ status, waiting_for }) =>
      waiting_for === null || isOpen(status) ? undefined : { waiting_for: null },
    );
    if (row) this.#host.emit('approvalEnded', approvalOf(row));
  }
}
