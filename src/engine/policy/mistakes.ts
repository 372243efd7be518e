import { suggestion } from '../../text/nearest.ts';
import { quoted } from '../../text/printable.ts';

export type Path = readonly PropertyKey[];

export interface Mistake {
  readonly path: Path;
  readonly message: string;
}

/** Gathers a policy's mistakes, so that all can be reported at once. */
export class Mistakes {
  readonly #found: Mistake[];
  readonly #path: Path;

  constructor(found: Mistake[], path: Path = []) {
    this.#found = found;
    this.#path = path;
  }

  at(...keys: Path): Mistakes {
    return new Mistakes(this.#found, [...this.#path, ...keys]);
  }

  add(message: string): void {
    this.#found.push({ path: this.#path, message });
  }

  /** Adds a mistake unless `given` is one of `names`, and says whether it is. */
  expectOneOf(given: string, names: readonly string[], what: string): boolean {
    if (names.includes(given)) return true;
    this.add(`${quoted(given)} is not ${what}. ${suggestion(given, names)}`);
    return false;
  }
}
