import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseEvidence, snapshotContext } from './evidence.ts';

const evidence = (value, limit = 1024) => parseEvidence(value, 'evidence', limit);

describe('parseEvidence', () => {
  it('turns what JSON cannot hold into something readable', () => {
    const given = {
      when: new Date(0),
      badDate: new Date(Number.NaN),
      big: 5n,
      ratio: Number.NaN,
      tags: new Set(['a']),
      counts: new Map([['a', 1]]),
      file: Buffer.alloc(9),
      error: new TypeError('no'),
      callback() {},
    };
    expect(evidence(given)).toEqual({
      when: '1970-01-01T00:00:00.000Z',
      badDate: null,
      big: '5',
      ratio: 'NaN',
      tags: ['a'],
      counts: { a: 1 },
      file: '[9 bytes]',
      error: { name: 'TypeError', message: 'no' },
    });
  });

  it('redacts fields named like secrets, at any depth, and no others', () => {
    const form = { newPassword: 'x', api_key: 'x', passwordAttempts: 3, hasToken: true };
    expect(evidence({ form, headers: [{ Authorization: 'x', 'set-cookie': ['x'] }] })).toEqual({
      form: { newPassword: '[redacted]', api_key: '[redacted]', passwordAttempts: 3, hasToken: true },
      headers: [{ Authorization: '[redacted]', 'set-cookie': '[redacted]' }],
    });
  });

  it('keeps a field named __proto__ as data', () => {
    const copy = evidence(JSON.parse('{"__proto__":{"admin":true}}'));
    expect(JSON.stringify(copy)).toBe('{"__proto__":{"admin":true}}');
    expect(copy.admin).toBeUndefined();
  });

  it('counts bytes, not characters', () => {
    expect(evidence({ a: 'x'.repeat(1016) }).a).toHaveLength(1016);
    expect(() => evidence({ a: 'x'.repeat(1017) })).toThrow('limit of 1024 bytes');
    expect(() => evidence({ a: '€'.repeat(400) })).toThrow(expect.objectContaining({ code: 'limit_exceeded' }));
  });

  it('stops walking at the limit', () => {
    expect(() => evidence({ sparse: new Array(2 ** 31) })).toThrow('limit of 1024 bytes');
  });

  it('refuses a loop, a throwing getter, too much depth and what is no object', () => {
    const loop = {};
    loop.self = loop;
    const throwing = {
      get name() {
        throw new Error('gone');
      },
    };
    expect(() => evidence(loop)).toThrow('refers to itself');
    expect(() => evidence(throwing)).toThrow('could not be read: gone');
    expect(() => evidence(JSON.parse(`${'{"a":'.repeat(65)}1${'}'.repeat(65)}`))).toThrow('limit of 64');
    expect(() => evidence(['a'])).toThrow('expected an object, not a list');
  });
});

describe('snapshotContext', () => {
  it('marks a field that cannot be kept and keeps the others', () => {
    const request = {};
    request.socket = { request };
    const context = { request, page: 'x'.repeat(5000), post: 7 };
    expect(snapshotContext(context, 1024)).toEqual({ request: '[left out]', page: '[left out]', post: 7 });
  });

  it('never exceeds the limit', () => {
    fc.assert(
      fc.property(fc.dictionary(fc.string(), fc.anything()), fc.integer({ min: 2, max: 300 }), (context, limit) => {
        expect(Buffer.byteLength(JSON.stringify(snapshotContext(context, limit)))).toBeLessThanOrEqual(limit);
      }),
    );
  });
});
