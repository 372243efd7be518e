import type { ErrorObject, ValidateFunction } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import { isRecord } from '../../core/input.ts';
import type { JsonSchema } from '../tools/tool.ts';
import { unescapePointer } from './outline.ts';
import { testerOf } from './pattern.ts';
import { canonicalJson, checkPlain } from './plain.ts';
import type { Path } from './violations.ts';

/** Looking for every mistake tries every branch of every union, so a larger value is only told its first. */
const SMALL = { depth: 8, size: 8192 };
const BOUNDS = [
  ['exclusiveMinimum', 'minimum'],
  ['exclusiveMaximum', 'maximum'],
] as const;

/** Rewrites what draft 4 and OpenAPI 3.0 say otherwise, and notes whether tuples are written as before 2020. */
function modernised({ $schema, $async, ...schema }: JsonSchema): { schema: JsonSchema; hasOldTuples: boolean } {
  let hasOldTuples = false;
  const copy = JSON.parse(JSON.stringify(schema), (_, part: unknown) => {
    if (!isRecord(part)) return part;
    hasOldTuples ||= Array.isArray(part.items) && part.items.every(isRecord);
    if (typeof part.nullable === 'boolean' && part.type === undefined) delete part.nullable;
    for (const [exclusive, bound] of BOUNDS)
      if (typeof part[exclusive] === 'boolean') part[exclusive] = part[exclusive] ? part[bound] : undefined;
    return part;
  });
  return { schema: copy, hasOldTuples };
}

function compile(given: JsonSchema, allErrors: boolean): ValidateFunction {
  const { schema, hasOldTuples } = modernised(given);
  const ajv = new (hasOldTuples ? Ajv2019 : Ajv2020)({
    allErrors,
    strict: false,
    logger: false,
    meta: false,
    validateSchema: false,
    ownProperties: true,
    multipleOfPrecision: 9,
    code: { regExp: Object.assign((source: string) => testerOf(source), { code: 'testerOf' }) },
  });
  formats.default(ajv);
  // The two that come with Ajv take more than linear time.
  ajv.addFormat('url', (text) => URL.canParse(text));
  ajv.removeKeyword('uniqueItems').addKeyword({
    keyword: 'uniqueItems',
    type: 'array',
    error: { message: 'must not have duplicate items' },
    errors: false,
    validate: (wanted: unknown, items: unknown[]) => !wanted || new Set(items.map(canonicalJson)).size === items.length,
  });
  return ajv.removeKeyword('id').compile(schema);
}

function describe({ instancePath, keyword, params, message }: ErrorObject): [Path, string] {
  const path = instancePath.split('/').slice(1).map(unescapePointer);
  const unknown = params.additionalProperty ?? params.unevaluatedProperty;
  if (unknown !== undefined) return [[...path, unknown], 'is not in the schema'];
  if (params.missingProperty !== undefined) return [[...path, params.missingProperty], 'is required'];
  if (keyword === 'enum') return [path, `must be one of ${JSON.stringify(params.allowedValues)}`];
  if (keyword === 'const') return [path, `must be ${JSON.stringify(params.allowedValue)}`];
  if (keyword === 'type') return [path, `must be ${[params.type].flat().join(' or ')}`];
  return [path, message ?? 'is not valid'];
}

/** Gives a function that lists a value's mistakes. It throws if the schema is unsound. */
export function compileJsonSchema(schema: JsonSchema): (value: unknown) => [Path, string][] {
  const quick = compile(schema, false);
  let thorough: ValidateFunction | undefined;
  return (value) => {
    if (quick(value)) return [];
    if (!('value' in checkPlain(value, SMALL))) return (quick.errors ?? []).map(describe);
    thorough ??= compile(schema, true);
    thorough(value);
    return (thorough.errors ?? []).map(describe);
  };
}
