const MAX_SHARED_SETS = 256;
const shared = new Map<string, ReadonlySet<string>>();

/** One set for each list of names, so that entries share it. */
export function headerSet(names: readonly string[]): ReadonlySet<string> {
  const key = names.join('\n');
  let set = shared.get(key);
  if (!set) {
    if (shared.size >= MAX_SHARED_SETS) shared.clear();
    set = new Set(names);
    shared.set(key, set);
  }
  return set;
}

export const NO_HEADERS = headerSet([]);

/** For a log that records whatever headers came. Only `has` is meaningful. */
export class EveryHeaderExcept extends Set<string> {
  readonly #withheld: ReadonlySet<string>;

  constructor(withheld: ReadonlySet<string>) {
    super();
    this.#withheld = withheld;
  }

  override has(name: string): boolean {
    return !this.#withheld.has(name);
  }
}
