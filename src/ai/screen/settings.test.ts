import { expect, test } from 'vitest';
import { Mistakes } from '../../engine/policy/mistakes.ts';
import { compileScreenPolicy, SCREEN_SCHEMA } from './settings.ts';

test('every mistake is reported, each at its key', () => {
  const found = [];
  const patterns = { open: '(', behind: '(?<=a)b', empty: 'a*', too_long: 'a', exfiltrate: 'a', fine: 'a' };
  const policy = compileScreenPolicy({ patterns, extraLookAlikes: { ab: 'a', x: 'eeeee' } }, new Mistakes(found));
  expect(found.map(({ path }) => path[1])).toEqual(['ab', 'x', 'open', 'behind', 'empty', 'too_long', 'exfiltrate']);
  expect([...policy.patterns.keys()]).toEqual(['fine']);
});

test.each([{ disabledRules: ['ignore'] }, { allowPhrases: [' '] }, { threshold: 0 }, { normalize: { nfc: true } }])(
  '%j is refused',
  (settings) => {
    expect(SCREEN_SCHEMA.safeParse(settings).success).toBe(false);
  },
);

test('the version changes with whatever decides, and not with the refusal', () => {
  const versionOf = (settings) => compileScreenPolicy(settings, new Mistakes([])).rulesetVersion;
  const changes = [{}, { patterns: { a: 'a' } }, { patterns: { a: 'b' } }, { threshold: 2 }, { allowPhrases: ['a'] }];
  expect(new Set(changes.map(versionOf)).size).toBe(changes.length);
  expect(versionOf({ refusal: 'No.' })).toBe(versionOf({}));
  expect(versionOf({ rulesetVersion: 'spring' })).toMatch(/^spring\+[\da-f]{8}$/);
});
