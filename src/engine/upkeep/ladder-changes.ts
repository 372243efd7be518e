import type { Track } from '../../core/track.ts';
import { META } from '../../store/contract.ts';
import type { Engine } from '../engine.ts';
import { PROFILES } from '../profiles.ts';

interface Plan {
  /** No score below this is off the base state. */
  readonly lowest: number;
  readonly settings: unknown;
}

function planOf({ ladder, decays, maxCredit }: Track): Plan {
  const thresholds = ladder.rungs.slice(1).flatMap(({ threshold }) => threshold ?? []);
  const lowest = Math.min(Number.MAX_SAFE_INTEGER, ...thresholds) * (1 - ladder.hysteresis) - 0.5;
  return { lowest, settings: [ladder, maxCredit, [...decays].filter(([, { kind }]) => kind !== 'custom')] };
}

/**
 * A profile's next change of state was worked out under the ladder and decays of its day. When those have changed,
 * this makes the profiles that they could concern due now, so that nobody stays restricted by a threshold that is gone.
 */
export async function followLadderChanges({ store, policy, now }: Engine): Promise<void> {
  for (const track of policy.tracks.values()) {
    const plan = planOf(track);
    const record = { name: `ladder ${track.name}`, value: JSON.stringify(plan) };
    const [recorded] = await store.find(META, { where: { name: record.name } });
    if (recorded?.value === record.value) continue;
    const before: Pick<Plan, 'lowest'> = recorded ? JSON.parse(recorded.value) : plan;
    const where = { track: track.name, peak: { gte: Math.min(before.lowest, plan.lowest) } };
    await store.transaction(async (transaction) => {
      await transaction.update(PROFILES, where, { due_at: now() });
      await transaction.upsert(META, [record]);
    });
  }
}
