import { StoreError } from '../core/errors.ts';
import type { Transaction } from './contract.ts';

/**
 * Runs a transaction's work under the rules that every store shares: one failed operation fails the whole,
 * and none is still running, or can start, once this has settled.
 */
export async function runWork<Result>(
  session: Transaction,
  work: (transaction: Transaction) => Promise<Result>,
): Promise<Result> {
  const started: Promise<unknown>[] = [];
  const failures: unknown[] = [];
  let ended = false;

  function run<Value>(operation: () => Promise<Value>): Promise<Value> {
    if (failures.length > 0) return Promise.reject(failures[0]);
    if (ended) return Promise.reject(new StoreError('store_failed', 'This transaction has ended.'));
    const value = operation();
    started.push(value.catch((error) => failures.push(error)));
    return value;
  }

  let result: Result;
  try {
    result = await work({
      find: (table, query) => run(() => session.find(table, query)),
      count: (table, where) => run(() => session.count(table, where)),
      lock: (keys) => run(() => session.lock(keys)),
      insert: (table, rows) => run(() => session.insert(table, rows)),
      upsert: (table, rows) => run(() => session.upsert(table, rows)),
      update: (table, where, set) => run(() => session.update(table, where, set)),
      remove: (table, where) => run(() => session.remove(table, where)),
      purge: (table, where) => run(() => session.purge(table, where)),
    });
  } finally {
    ended = true;
    await Promise.all(started);
  }
  if (failures.length > 0) throw failures[0];
  return result;
}
