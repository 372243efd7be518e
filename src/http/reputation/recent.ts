interface Kept<Value> {
  readonly value: Value;
  readonly until: number;
}

/** Values that expire, in two generations: when the young one is full the old one is dropped whole. */
export class Recent<Key, Value> {
  readonly #half: number;
  #young = new Map<Key, Kept<Value>>();
  #old = new Map<Key, Kept<Value>>();

  constructor(most: number) {
    this.#half = Math.ceil(most / 2);
  }

  get(key: Key, now: number): Value | undefined {
    const kept = this.#young.get(key) ?? this.#old.get(key);
    return kept && kept.until > now ? kept.value : undefined;
  }

  set(key: Key, value: Value, until: number): void {
    if (this.#young.size >= this.#half) [this.#old, this.#young] = [this.#young, new Map()];
    this.#young.set(key, { value, until });
  }

  delete(key: Key): void {
    this.#young.delete(key);
    this.#old.delete(key);
  }

  clear(): void {
    this.#young.clear();
    this.#old.clear();
  }
}
