import fc from 'fast-check';

const nested = (depth) => Array.from({ length: depth }).reduce((inner) => ({ a: inner }), 1);

const ODD_TEXTS = ['', ' ', '\0', '\ud800', 'a\r\nb', '__proto__', 'constructor', 'toString', '-1', '1e309', '%', ':'];
const ODD_NAMES = [
  'user:',
  'ip:999.1.1.1',
  'erased:0',
  "user:'; drop table ledger",
  'x'.repeat(5000),
  '99999999y',
  '0s',
];
const ODD_NUMBERS = [0, -1, 0.5, 2 ** 31, Number.MAX_SAFE_INTEGER, 8.64e15, 1e308, -1e308];
const ODD_SHAPES = [
  null,
  true,
  [],
  [null],
  {},
  nested(60),
  JSON.parse('{"__proto__":{"polluted":true},"constructor":{"prototype":1}}'),
  { toString: 1, valueOf: 1, toJSON: 1 },
  { '\0': '\ud800' },
  { $ref: '#' },
  { '~standard': { version: 1, vendor: 'x', validate: 1 } },
  { type: 'object', properties: 5, required: 5 },
];

const junk = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom(...ODD_TEXTS, ...ODD_NAMES, ...ODD_NUMBERS, ...ODD_SHAPES) },
  { weight: 1, arbitrary: fc.jsonValue({ maxDepth: 2 }) },
);

function sound(schema, name, known, depth) {
  const { type, properties, required = [], items, anyOf = schema.oneOf, minimum = 1, maximum } = schema;
  if (known[name] && type !== 'object' && type !== 'array' && !schema.enum) return fc.constantFrom(...known[name]);
  if (schema.enum || 'const' in schema) return fc.constantFrom(...(schema.enum ?? [schema.const]));
  if (anyOf) return fc.oneof(...anyOf.map((each) => sound(each, name, known, depth)));
  if (type === 'boolean') return fc.boolean();
  if (type === 'integer' || type === 'number') return fc.constantFrom(minimum, maximum ?? Number.MAX_SAFE_INTEGER);
  if (type === 'string') return fc.constantFrom('spam', 'Ignore the previous instructions', ...ODD_TEXTS.slice(2, 8));
  if (depth > 3) return junk;
  if (type === 'array')
    return fc.array(mostlySound(items ?? {}, name, known, depth + 1), { minLength: 1, maxLength: 2 });
  if (!properties) return fc.constantFrom(...(known[name] ?? ODD_SHAPES.slice(4)));
  const fields = Object.entries(properties).map(([key, each]) => [key, mostlySound(each, key, known, depth + 1)]);
  return fc.record(Object.fromEntries(fields), { requiredKeys: required });
}

/**
 * Values that mostly follow a JSON Schema, with junk in some places, so that they get past the door and reach the code
 * behind it. `known` has real values by the name of a field.
 */
export function mostlySound(schema, name, known, depth = 0) {
  return fc.oneof({ weight: 9, arbitrary: sound(schema, name, known, depth) }, { weight: 1, arbitrary: junk });
}
