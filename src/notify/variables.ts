import type { Mistakes } from '../engine/policy/mistakes.ts';
import type { NoticeCode } from './options.ts';

/** Reads the variables that a destination names. A mistake says which one is wrong, and never what it holds. */
export class Variables {
  readonly #given: NoticeCode['env'];
  readonly #mistakes: Mistakes;

  constructor(given: NoticeCode['env'], mistakes: Mistakes) {
    this.#given = given;
    this.#mistakes = mistakes;
  }

  read<Value>(
    setting: 'urlEnv' | 'secretEnv',
    name: string,
    expected: string,
    parse: (text: string) => Value | undefined,
  ): Value | undefined {
    const text = (this.#given?.[name] ?? process.env[name])?.trim();
    const value = text ? parse(text) : undefined;
    if (value !== undefined) return value;
    const problem = text ? 'does not hold' : 'is not set, in the environment or the option notices.env. It must hold';
    this.#mistakes.at(setting).add(`${name} ${problem} ${expected}.`);
    return undefined;
  }

  url(name: string, schemes: readonly string[]): URL | undefined {
    return this.read('urlEnv', name, `an ${schemes.join(' or ')} URL`, (text) => {
      const url = URL.canParse(text) ? new URL(text) : undefined;
      return url?.hostname && schemes.includes(url.protocol.slice(0, -1)) ? url : undefined;
    });
  }
}
