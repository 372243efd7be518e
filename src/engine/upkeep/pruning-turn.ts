import { DAY } from '../../core/duration.ts';
import { META, type Store } from '../../store/contract.ts';

const LAST_PRUNED = 'pruned_at';

/** Takes today's turn at pruning, unless another process has. */
export async function takePruningTurn(store: Store, now: number): Promise<boolean> {
  const where = { name: LAST_PRUNED };
  const isDue = ([row]: readonly { value: string }[]): boolean => !row || Math.abs(now - Number(row.value)) >= DAY;
  if (!isDue(await store.find(META, { where }))) return false;
  return store.transaction(async (transaction) => {
    await transaction.lock([LAST_PRUNED]);
    if (!isDue(await transaction.find(META, { where }))) return false;
    await transaction.upsert(META, [{ name: LAST_PRUNED, value: String(now) }]);
    return true;
  });
}
