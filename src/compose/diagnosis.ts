import { StoreError } from '../core/errors.ts';
import type { Check } from '../engine/check.ts';
import { OUTBOX } from '../engine/outbox/outbox.ts';
import { META, type Store } from '../store/contract.ts';
import { counted } from '../text/table.ts';
import type { Runtime } from './runtime.ts';

async function storeCheck(store: Store): Promise<Check> {
  const name = 'store';
  if (store.name === 'memory') {
    const message = 'It is in memory, so bans and approvals end with the process. Give --store a file.';
    return { name, status: 'problem', message };
  }
  try {
    await store.transaction(async (transaction) => {
      await transaction.upsert(META, [{ name: 'doctor', value: '' }]);
      await transaction.remove(META, { name: 'doctor' });
    });
    return { name, status: 'ok', message: `${store.name} has its tables and takes writes.` };
  } catch (error) {
    if (!(error instanceof StoreError)) throw error;
    return { name, status: 'problem', message: error.message };
  }
}

function trackChecks({ engine }: Runtime): Check[] {
  return [...engine.policy.tracks.values()].map(({ name, mode }) => ({
    name: `tracks.${name}`,
    ...(mode === 'enforce'
      ? { status: 'ok', message: 'It is enforced.' }
      : { status: 'warning', message: `Its mode is ${mode}, so its findings restrict nobody.` }),
  }));
}

async function deliveryCheck(store: Store): Promise<Check> {
  const dead = await store.count(OUTBOX, { due_at: null });
  if (dead === 0) return { name: 'deliveries', status: 'ok', message: 'There is no dead letter.' };
  return {
    name: 'deliveries',
    status: 'warning',
    message: `Hooks or notices failed every attempt: ${counted(dead, 'dead letter')}.`,
  };
}

export async function diagnose(runtime: Runtime): Promise<Check[]> {
  const { store } = runtime.engine;
  return [
    await storeCheck(store),
    ...trackChecks(runtime),
    await deliveryCheck(store),
    ...(await runtime.diagnoseFeatures()),
  ];
}
