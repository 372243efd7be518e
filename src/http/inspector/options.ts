import { InputError } from '../../core/errors.ts';
import { quoted } from '../../text/printable.ts';
import type { InspectorException } from './exceptions.ts';
import type { InspectorRule } from './rule.ts';
import { BUILT_IN_RULES } from './rules/built-in.ts';

export interface InspectorOptions {
  /** Added to the built-in rules. One with a built-in's name replaces it. */
  readonly rules?: readonly InspectorRule[];
  /** Names of rules to leave out. */
  readonly off?: readonly string[];
  /** Names of rules whose findings are only recorded, and so must not take the place of another's. */
  readonly monitored?: readonly string[];
  readonly except?: readonly InspectorException[];
  /** Characters read of the URL, and of each header. Default: 16,384. */
  readonly maxLength?: number;
  /** Bytes read of a body, before and after decompression. Default: 131,072. */
  readonly bodyBytes?: number;
  /** Levels read of JSON and XML. Default: 64. */
  readonly bodyDepth?: number;
}

export function settingsOf(options: InspectorOptions) {
  const { rules = [], off = [], except = [], maxLength = 16 * 1024, bodyBytes = 128 * 1024, bodyDepth = 64 } = options;
  const byName = new Map([...BUILT_IN_RULES, ...rules].map((rule) => [rule.name, rule]));
  const checkNames = (field: string, names: readonly string[]) => {
    const unknown = names.find((name) => !byName.has(name));
    if (unknown === undefined) return;
    throw new InputError(field, `${quoted(unknown)} is not a rule.`, `Use one of: ${[...byName.keys()].join(', ')}.`);
  };

  checkNames('off', off);
  except.forEach((exception, index) => {
    checkNames(`except.${index}.rules`, exception.rules ?? []);
    // Either mistake would quietly switch the whole inspector off.
    if (exception.path === '' || (exception.path ?? exception.field ?? exception.rules) === undefined) {
      throw new InputError(`except.${index}`, 'it would cover every request.', 'Give it a path, a field or rules.');
    }
  });
  if (!Number.isSafeInteger(maxLength) || maxLength < 1) {
    throw new InputError('maxLength', `${quoted(maxLength)} is not a length.`, 'Use a whole number above zero.');
  }

  return {
    rules: [...byName.values()].filter((rule) => !off.includes(rule.name)),
    monitored: options.monitored ?? [],
    except,
    maxLength,
    bodyBytes,
    bodyDepth,
  };
}
