import { InputError, WardlineError } from '../../core/errors.ts';
import { parseOptions } from '../../core/input.ts';
import type { Engine } from '../../engine/engine.ts';
import { quoted } from '../../text/printable.ts';
import { plainCopy } from '../schema/plain.ts';
import { outlineOf } from '../schema/validator.ts';
import { DESCRIBED, type Guarded, parseDescribed, type Toolbox } from './definition.ts';

const LARGEST = 64 * 1024;
const MOST_REMEMBERED = 200;

/** Reads the tools that other programs describe. None of them gets into the toolbox. */
export class Descriptions {
  readonly #engine: Engine;
  readonly #toolbox: Toolbox;
  /** A schema is compiled once for each object, which takes milliseconds. */
  readonly #schemas = new Map<string, Guarded['input']>();

  constructor(engine: Engine, toolbox: Toolbox) {
    this.#engine = engine;
    this.#toolbox = toolbox;
  }

  async parse(given: unknown): Promise<Guarded> {
    const fields = parseOptions(plainCopy(given, 'tool'), 'tool', DESCRIBED);
    if (Buffer.byteLength(JSON.stringify(fields)) > LARGEST)
      throw new InputError('tool', `is larger than the limit of ${LARGEST} bytes.`, undefined, 'limit_exceeded');
    const tool = this.#sharingSchema(parseDescribed(fields, this.#engine));
    if (this.#toolbox.byName.has(tool.name)) {
      const details = { field: 'tool.name', remedy: 'Give yours another name.' };
      throw new WardlineError('conflict', `${quoted(tool.name)} is one of the app's own tools.`, details);
    }
    try {
      if (tool.input) await outlineOf(tool.input);
    } catch (error) {
      throw error instanceof InputError ? new InputError('tool.input', error.message.replace('schema: ', '')) : error;
    }
    return tool;
  }

  /** From the `definition` of a parked call. */
  revive(definition: string): Guarded {
    return this.#sharingSchema(JSON.parse(definition));
  }

  #sharingSchema(tool: Guarded): Guarded {
    if (!tool.input) return tool;
    const text = JSON.stringify(tool.input);
    if (!this.#schemas.has(text)) {
      if (this.#schemas.size === MOST_REMEMBERED) this.#schemas.clear();
      this.#schemas.set(text, tool.input);
    }
    return { ...tool, input: this.#schemas.get(text) };
  }
}
