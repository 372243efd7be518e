import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import * as mini from 'zod/mini';
import * as z3 from 'zod/v3';
import { testerOf } from '../../src/ai/schema/pattern.ts';
import { checkPlain, plainCopy } from '../../src/ai/schema/plain.ts';
import { validatorOf } from '../../src/ai/schema/validator.ts';
import { objectOf } from './support.ts';

const check = async (schema, value, options) => (await validatorOf(schema, options))(value);
const nested = (depth, wrap = (inner) => [inner]) => Array.from({ length: depth }).reduce(wrap, 1);

describe('a plain copy', () => {
  const cyclic = { a: {} };
  cyclic.a.b = cyclic;

  it.each([
    ['a cycle', cyclic, 'a.b', /contains itself/],
    ['a __proto__ key', JSON.parse('{"a":{"__proto__":{"admin":true}}}'), 'a.__proto__', /not allowed/],
    ['a lone surrogate', { a: ['\ud800'] }, 'a.0', /surrogate/],
    ['one in a key', { '\udc00': 1 }, '\\udc00', /surrogate/],
    ['a function', { a() {} }, 'a', /not JSON/],
    ['a Map', { a: new Map() }, 'a', /not JSON/],
    ['NaN', [Number.NaN], '0', /not JSON/],
    ['megabytes of brackets', { a: '['.repeat(3e6) }, '$', /larger than the limit/],
    ['one value shared 2^60 times', nested(60, (inner) => [inner, inner]), '$', /larger than the limit/],
    ['an enormous empty list', new Array(2 ** 30), '$', /larger than the limit/],
  ])('refuses %s', (_, value, path, problem) => {
    expect(checkPlain(value).violations).toEqual({ [path]: expect.stringMatching(problem) });
  });

  it('takes 64 levels and no more', () => {
    expect(plainCopy(nested(64), 'x')).toEqual(nested(64));
    for (const depth of [65, 200_000])
      expect(() => plainCopy(nested(depth), 'x')).toThrow(
        expect.objectContaining({ code: 'limit_exceeded', field: 'x' }),
      );
  });

  it('equals what JSON would carry', () => {
    fc.assert(
      fc.property(fc.jsonValue(), (value) => {
        fc.pre(!JSON.stringify(value).includes('__proto__'));
        expect(JSON.stringify(plainCopy(value, 'x'))).toBe(JSON.stringify(value));
      }),
    );
    expect(plainCopy({ at: new Date(0), gone: undefined }, 'x')).toEqual({ at: '1970-01-01T00:00:00.000Z' });
  });
});

describe('one order form', () => {
  const zodOf = (zod) =>
    zod.object({
      kind: zod.enum(['a', 'b']),
      lines: zod.array(zod.object({ sku: zod.string(), count: zod.number() })),
    });
  const FORMS = [
    ['Zod', zodOf(z)],
    ['Zod Mini', zodOf(mini)],
    ['Zod 3', zodOf(z3)],
    ...['draft-4', 'draft-7', 'draft-2020-12', 'openapi-3.0'].flatMap((target) => [
      [target, z.toJSONSchema(zodOf(z), { target })],
      [`${target}, open`, z.toJSONSchema(zodOf(z), { target, io: 'input' })],
    ]),
  ];

  it.each(FORMS)('is judged alike as %s', async (_, schema) => {
    const good = { kind: 'a', lines: [{ sku: 'x', count: 1 }] };
    expect(await check(schema, good)).toEqual({ value: good });
    const { violations } = await check(schema, { kind: 'c', lines: [{ count: '1' }] });
    expect(Object.keys(violations).sort()).toEqual(['kind', 'lines.0.count', 'lines.0.sku']);
    expect(await check(schema, { ...good, lines: [{ sku: 'x', count: 1, free: true }], admin: 1 })).toEqual({
      violations: { 'lines.0.free': 'is not in the schema', admin: 'is not in the schema' },
    });
  });
});

describe('JSON Schema', () => {
  it.each([
    [{ type: ['string', 'null'] }, null, 1],
    [{ type: 'integer', minimum: 1, maximum: 3 }, 3, 1.5],
    [{ type: 'number', minimum: 0, exclusiveMinimum: true }, 1, 0],
    [{ type: 'number', multipleOf: 0.01 }, 19.99, 0.001],
    [{ type: 'string', nullable: true }, null, 1],
    [{ nullable: true, anyOf: [{ type: 'string' }] }, 'a', 1],
    [{ type: 'string', format: 'email' }, 'a@example.com', 'a'],
    [{ type: 'string', format: 'made-up', maxLength: 1 }, 'a', 'ab'],
    [{ type: 'array', items: [{ type: 'string' }], additionalItems: false }, ['a'], ['a', 'b']],
    [{ type: 'array', prefixItems: [{ type: 'string' }], items: false }, ['a'], [1]],
    [
      { uniqueItems: true },
      [{ a: 1 }, { a: 2 }],
      [
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ],
    ],
    [{ type: 'object' }, { any: { thing: 1 } }, []],
    [{ type: 'object', required: ['constructor'] }, { constructor: 1 }, {}],
    [objectOf({ a: {} }), { a: 1 }, { toString: 1 }],
    [{ patternProperties: { '^x-': { type: 'string' } } }, { 'x-a': 'a' }, { y: 'a' }],
    [{ allOf: [objectOf({ a: {} }), objectOf({ b: {} })] }, { a: 1, b: 1 }, { c: 1 }],
    [objectOf({ next: { $ref: '#' } }), { next: { next: {} } }, { next: { next: { c: 1 } } }],
    [{ $ref: '#/definitions/a~1b', definitions: { 'a/b': objectOf({ a: {} }) } }, { a: 1 }, { b: 1 }],
  ])('%j takes %j and not %j', async (schema, good, bad) => {
    expect(await check(schema, good)).toEqual({ value: good });
    expect(await check(schema, bad)).toHaveProperty('violations');
  });

  it('lets unknown properties by on request, unless the schema forbids them', async () => {
    const lax = { rejectUnknown: false };
    expect(await check(objectOf({}), { a: 1 }, lax)).toEqual({ value: { a: 1 } });
    expect(await check(objectOf({}, { additionalProperties: false }), { a: 1 }, lax)).toHaveProperty('violations.a');
  });

  it.each([{ type: 'text' }, { $ref: 'https://example.com/schema' }, { pattern: '(' }, 'object'])(
    'rejects the unsound schema %j',
    (schema) => expect(validatorOf(schema)).rejects.toMatchObject({ code: 'invalid_input', field: 'schema' }),
  );

  it('finishes where backtracking or trying every branch would not', async () => {
    expect(await check({ pattern: '^(a+)+$' }, `${'a'.repeat(5000)}!`)).toHaveProperty('violations');
    const branch = (kind) => objectOf({ kind: { const: kind }, next: { $ref: '#' } });
    const chain = nested(60, (next) => ({ kind: 'b', next }));
    expect(await check({ anyOf: [branch('a'), branch('b')] }, chain)).toHaveProperty('violations');
  });

  it('lists at most fifty violations, each fit to print', async () => {
    const keys = Array.from({ length: 80 }, (_, index) => [`${index}\x1b${'k'.repeat(300)}`, 1]);
    const paths = Object.keys((await check(objectOf({}), Object.fromEntries(keys))).violations);
    expect(paths).toHaveLength(50);
    expect(paths.filter((path) => path.length > 200 || path.includes('\x1b'))).toEqual([]);
  });

  it.each(['^\\s+$', '^[\\s\\d]+$', '^\\S.$', '^[\\u00e0-\\u00ff]', '^[[.]$', '^(?!a)\\w', '\\p{Lu}', '^\\\\u0041'])(
    'reads the pattern %s as ECMAScript does',
    (source) => {
      const [tester, native] = [testerOf(source), new RegExp(source, 'u')];
      const text = fc.string({ unit: fc.constantFrom(...'aA1 \u00a0\r\n\u2028é[.\\'), maxLength: 3 });
      fc.assert(fc.property(text, (each) => tester.test(each) === native.test(each)));
    },
  );
});

describe('a Standard Schema', () => {
  it('gives its defaults and transforms, and may be asynchronous', async () => {
    const schema = z.object({ n: z.number().default(2), day: z.coerce.date() }).refine(async () => true);
    expect(await check(schema, { day: '2026-01-01' })).toEqual({ value: { n: 2, day: new Date('2026-01-01') } });
  });

  it('refuses the value if it throws', async () => {
    const schema = z.string().transform((text) => JSON.parse(text));
    expect((await check(schema, '{')).violations.$).toMatch(/could not be checked/);
  });
});

it('a pattern that backtracks without end is cut off, and the next check is not harmed', async () => {
  const check = await validatorOf({ type: 'array', items: { type: 'string', pattern: '^(?=a)(a+)+$' } });
  expect(await check(Array(200).fill(`${'a'.repeat(900)}!`))).toHaveProperty('violations');
  expect(await check(['aaa'])).toEqual({ value: ['aaa'] });
});
