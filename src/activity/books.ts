import { randomBytes } from 'node:crypto';
import { DAY } from '../core/duration.ts';
import { NO_EVIDENCE } from '../core/evidence.ts';
import type { Change } from '../core/judge.ts';
import { makeSignal, type Signal } from '../core/signal.ts';
import type { Command } from '../engine/commit-group.ts';
import type { Engine } from '../engine/engine.ts';
import { entryOfRow, LEDGER } from '../engine/ledger.ts';
import type { Transaction } from '../store/contract.ts';
import type { Draft } from './drafts.ts';
import { limited } from './limits.ts';
import { suspensionPoints, TIME_SERVED } from './rules/markers.ts';
import { FOOTPRINTS, type FootprintRow, keyOf, signalIdOf, TOTALS, type TotalsRow } from './tables.ts';
import { noTotals, withChange, withEvent } from './totals.ts';

export interface Keyed extends Draft {
  readonly eventKey: string | null;
  readonly objectKey: string | null;
  readonly capKey: string | null;
}

export function keyed(draft: Draft): Keyed {
  const { event, rule, subject } = draft;
  // With no object in the rule, a reversal looks among all of the subject's footprints.
  const object = rule.object === undefined ? '' : draft.object;
  const isSought = rule.once || rule.reverses || rule.isReversible;
  return {
    ...draft,
    eventKey: event.id === undefined ? null : keyOf(subject, event.name, event.id),
    objectKey: isSought && object !== undefined ? keyOf(subject, object) : null,
    capKey: rule.cap ? keyOf(subject, rule.name) : null,
  };
}

const distinct = (keys: readonly (string | null)[]): string[] => [...new Set(keys)].filter((key) => key !== null);

/** The footprints that a batch depends on, read once under the subjects' locks and changed in memory. */
export class Books {
  readonly commands: Command[] = [];
  readonly #engine: Engine;
  readonly #transaction: Transaction;
  readonly #rows = new Map<string, FootprintRow>();
  readonly #idsByKey = new Map<string, Set<string>>();
  readonly #totals = new Map<string, TotalsRow>();
  readonly #changedRows = new Set<string>();
  readonly #changedSubjects = new Set<string>();
  readonly #newSignals = new Map<string, Signal>();

  constructor(engine: Engine, transaction: Transaction) {
    this.#engine = engine;
    this.#transaction = transaction;
  }

  async load(drafts: readonly Keyed[]): Promise<void> {
    const transaction = this.#transaction;
    const subjects = distinct(drafts.map(({ subject }) => subject));
    await transaction.lock(subjects);
    const find = (column: string, keys: (string | null)[], where = {}) => {
      const among = distinct(keys);
      return among.length === 0 ? [] : transaction.find(FOOTPRINTS, { where: { [column]: { in: among }, ...where } });
    };
    const from = drafts.reduce((least, { event, rule }) => Math.min(least, event.at - (rule.cap?.per ?? 0)), Infinity);
    const to = drafts.reduce((most, { event, rule }) => Math.max(most, event.at + (rule.cap?.per ?? 0)), -Infinity);
    const [totals, ...found] = await Promise.all([
      transaction.find(TOTALS, { where: { subject: { in: subjects } } }),
      find(
        'event_key',
        drafts.map(({ eventKey }) => eventKey),
      ),
      find(
        'object_key',
        drafts.map(({ objectKey, rule }) => (rule.once || rule.reverses ? objectKey : null)),
      ),
      find(
        'cap_key',
        drafts.map(({ capKey }) => capKey),
        { at: { gte: from, lte: to } },
      ),
    ]);
    for (const row of totals) this.#totals.set(row.subject, row);
    for (const row of found.flat()) this.#hold(row);
  }

  #hold(row: FootprintRow): void {
    this.#rows.set(row.id, row);
    for (const key of [`event ${row.event_key}`, `object ${row.object_key}`, `cap ${row.cap_key}`])
      this.#idsByKey.set(key, (this.#idsByKey.get(key) ?? new Set()).add(row.id));
  }

  #rowsBy(kind: 'event' | 'object' | 'cap', key: string | null): FootprintRow[] {
    const ids = key === null ? [] : [...(this.#idsByKey.get(`${kind} ${key}`) ?? [])];
    return ids.flatMap((id) => this.#rows.get(id) ?? []);
  }

  #totalsOf(subject: string): TotalsRow {
    return this.#totals.get(subject) ?? noTotals(subject);
  }

  #write(row: FootprintRow, totals: TotalsRow): void {
    this.#totals.set(row.subject, withChange(totals, row, row.counted - (this.#rows.get(row.id)?.counted ?? 0)));
    this.#hold(row);
    this.#changedRows.add(row.id);
    this.#changedSubjects.add(row.subject);
  }

  #command({ subject, event }: Draft, track: Command['track'], change: Change): void {
    this.commands.push({ subject, track, at: event.at, change, context: NO_EVIDENCE });
  }

  #report(draft: Draft, track: Command['track'], signal: Signal): void {
    this.#newSignals.set(signal.id ?? '', signal);
    this.#command(draft, track, { kind: 'report', signals: [signal] });
  }

  isRepeat({ eventKey }: Keyed): boolean {
    return this.#rowsBy('event', eventKey).length > 0;
  }

  /** Counts an event for a subject, and gives the milliseconds since their last one, or since they joined. */
  countEvent({ subject, event, joinedAt }: Draft): number | null {
    const totals = this.#totalsOf(subject);
    this.#totals.set(subject, withEvent(totals, event.at));
    const previous = totals.last_at ?? joinedAt;
    return previous === undefined || previous > event.at ? null : event.at - previous;
  }

  /** Adds a footprint and its signal, and gives the footprint's id. */
  add(draft: Keyed, sincePrevious: number | null): string {
    const { event, rule, subject, track, actor, object, eventKey, attributes } = draft;
    const [points, limitedBy] = rule.reverses
      ? [0, null]
      : limited(draft, this.#rowsBy('object', draft.objectKey), this.#rowsBy('cap', draft.capKey));
    const id = eventKey === null ? randomBytes(16).toString('base64url') : keyOf(eventKey, rule.name);
    const signalId = points === 0 ? null : signalIdOf(id);
    const totals = this.#totalsOf(subject);
    const position = totals.footprints + 1;
    const row: FootprintRow = {
      id,
      subject,
      position,
      at: event.at,
      stored_at: this.#engine.now(),
      event: event.name,
      rule: rule.name,
      track: track.name,
      monitored: Number(draft.monitored),
      actor: actor === subject ? null : (actor ?? null),
      points,
      counted: points,
      limited_by: limitedBy,
      ended_by: null,
      signal_id: signalId,
      once: rule.once ?? null,
      event_key: eventKey,
      object_key: rule.reverses ? null : draft.objectKey,
      cap_key: points === 0 ? null : draft.capKey,
      since_previous: sincePrevious,
      attributes: Object.keys(attributes).length === 0 ? null : JSON.stringify(attributes),
    };
    this.#write(row, { ...totals, footprints: position });
    if (signalId === null) return id;
    const fields = {
      type: rule.name,
      points,
      severity: rule.severity,
      decay: rule.decay,
      reason: draft.reason,
      evidence: { event: event.name, ...(object !== undefined && { object }), ...attributes },
      id: signalId,
      atMost: this.#engine.isProtected(subject) ? ('none' as const) : null,
    };
    this.#report(draft, track, makeSignal(fields, track, event.at));
    return id;
  }

  async #signalOf({ subject, signal_id }: FootprintRow): Promise<Signal | undefined> {
    const unwritten = this.#newSignals.get(signal_id ?? '');
    if (unwritten) return unwritten;
    const [row] = await this.#transaction.find(LEDGER, { where: { idempotency_id: signal_id, subject } });
    const entry = row && entryOfRow(row);
    return entry?.kind === 'signal' ? entry : undefined;
  }

  /** Takes back the points of the footprints that a draft reverses, and says whether there were any. */
  async reverse(draft: Keyed): Promise<boolean> {
    const { event, rule, subject } = draft;
    const earlier = this.#rowsBy('object', draft.objectKey)
      .filter((row) => rule.reverses?.includes(row.rule) && row.at <= event.at && (row.monitored || !draft.monitored))
      .sort((a, b) => a.at - b.at || a.position - b.position);
    const open = (rule.object === undefined ? earlier.slice(-1) : earlier).filter(({ ended_by }) => ended_by === null);
    let hasReversed = false;
    for (const row of open) {
      const served = rule.marker === TIME_SERVED ? suspensionPoints((event.at - row.at) / DAY) : 0;
      if (row.signal_id === null || (served > 0 && served >= row.counted)) continue;
      hasReversed = true;
      const track = this.#engine.policy.tracks.get(row.track);
      // A rule that has gone from monitoring to enforcing must not bring a monitored penalty to life.
      const signal = served > 0 && !row.monitored ? await this.#signalOf(row) : undefined;
      const remainder = signal && { ...signal, points: served, id: `${row.signal_id}:served` };
      const reversed = { ...row, counted: served, ended_by: 'reversal', signal_id: remainder?.id ?? null };
      this.#write(reversed, this.#totalsOf(subject));
      if (!track) continue;
      const actor = `rule ${rule.name}`;
      this.#command(draft, track, { kind: 'void', ids: [row.signal_id], actor, reason: draft.reason });
      if (remainder) this.#report(draft, track, remainder);
    }
    return hasReversed;
  }

  async save(): Promise<void> {
    const changed_at = this.#engine.now();
    const rows = [...this.#changedRows].flatMap((id) => this.#rows.get(id) ?? []);
    const totals = [...this.#changedSubjects].map((subject) => ({ ...this.#totalsOf(subject), changed_at }));
    await Promise.all([this.#transaction.upsert(FOOTPRINTS, rows), this.#transaction.upsert(TOTALS, totals)]);
  }
}
