import { Recent } from '../recent.ts';

/** A bounded map of values that expire. */
export class Expiring<Key, Value> extends Recent<Key, { readonly value: Value; readonly until: number }> {
  read(key: Key, now: number): Value | undefined {
    const kept = this.peek(key);
    return kept && kept.until > now ? kept.value : undefined;
  }

  keep(key: Key, value: Value, until: number): void {
    this.set(key, { value, until });
  }
}
