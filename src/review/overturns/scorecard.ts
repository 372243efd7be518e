import type { RowOf, Transaction } from '../../store/contract.ts';
import { CAUSES, OVERTURNS, type OverturnRate } from './tables.ts';

export type Cause = Pick<OverturnRate, 'kind' | 'name'>;
type HeldCause = Cause & { readonly at: number; readonly confirmed: boolean };
type Totals = RowOf<typeof OVERTURNS>;

interface About {
  readonly subject: string;
  readonly track: string;
}

const MOST_CAUSES = 50;
const keyOf = ({ subject, track }: About): string => `${track}\n${subject}`;
const nameOf = ({ track, kind, name }: Totals): string => `${track}\n${kind}\n${name}`;

/** Changes to the totals, gathered so that a group of any size costs a few statements. The subjects must be locked. */
export class Scorecard {
  readonly #held = new Map<string, HeldCause[]>();
  readonly #changed = new Map<string, About>();
  readonly #additions = new Map<string, Totals>();

  static async load(transaction: Transaction, subjects: readonly string[]): Promise<Scorecard> {
    const card = new Scorecard();
    for (const row of await transaction.find(CAUSES, { where: { subject: { in: [...new Set(subjects)] } } }))
      card.#held.set(keyOf(row), JSON.parse(row.causes));
    return card;
  }

  #hold({ subject, track }: About, causes: HeldCause[]): void {
    this.#held.set(keyOf({ subject, track }), causes);
    this.#changed.set(keyOf({ subject, track }), { subject, track });
  }

  #add({ track }: About, { kind, name }: Cause, column: 'measures' | 'confirmed' | 'overturned', amount = 1): void {
    const none = { track, kind, name, measures: 0, confirmed: 0, overturned: 0 };
    const totals = this.#additions.get(nameOf(none)) ?? none;
    this.#additions.set(nameOf(none), { ...totals, [column]: totals[column] + amount });
  }

  /** While one measure leads to the next, such as a restriction to a ban, each cause counts once. */
  measure(about: About, causes: readonly Cause[], at: number, followsAnother: boolean): void {
    const held = followsAnother ? [...(this.#held.get(keyOf(about)) ?? [])] : [];
    for (const cause of causes) {
      if (held.length === MOST_CAUSES || held.some(({ kind, name }) => kind === cause.kind && name === cause.name))
        continue;
      held.push({ ...cause, at, confirmed: false });
      this.#add(about, cause, 'measures');
    }
    this.#hold(about, held);
  }

  /** A person's judgement of the measures taken up to a time. An overturn takes back an earlier confirmation. */
  judge(about: About, judgement: 'confirmed' | 'overturned', through: number): void {
    const held = this.#held.get(keyOf(about)) ?? [];
    if (held.length === 0) return;
    const kept = held.flatMap((cause) => {
      if (cause.at > through || (cause.confirmed && judgement === 'confirmed')) return [cause];
      this.#add(about, cause, judgement);
      if (cause.confirmed) this.#add(about, cause, 'confirmed', -1);
      return judgement === 'confirmed' ? [{ ...cause, confirmed: true }] : [];
    });
    this.#hold(about, kept);
  }

  async save(transaction: Transaction): Promise<void> {
    const rows = [];
    for (const [key, about] of this.#changed) {
      const causes = this.#held.get(key) ?? [];
      if (causes.length === 0) await transaction.remove(CAUSES, about);
      else rows.push({ ...about, at: Math.max(...causes.map(({ at }) => at)), causes: JSON.stringify(causes) });
    }
    await transaction.upsert(CAUSES, rows);
    if (this.#additions.size === 0) return;

    await transaction.lock([OVERTURNS.name]);
    const additions = [...this.#additions.values()];
    const found = await transaction.find(OVERTURNS, { where: { name: { in: additions.map(({ name }) => name) } } });
    const stored = new Map(found.map((row) => [nameOf(row), row]));
    const totals = additions.map((more) => {
      const { measures = 0, confirmed = 0, overturned = 0 } = stored.get(nameOf(more)) ?? {};
      return {
        ...more,
        measures: measures + more.measures,
        confirmed: confirmed + more.confirmed,
        overturned: overturned + more.overturned,
      };
    });
    await transaction.upsert(OVERTURNS, totals);
  }
}
