import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Mistakes } from '../../../engine/policy/mistakes.ts';
import { BUILT_IN_DIGEST, RULE_IDS } from '../ruleset.ts';
import { createScreener } from '../screener.ts';
import { compileScreenPolicy } from '../settings.ts';
import { VOCABULARIES } from '../vocabulary/all.ts';
import { SIGNS } from './all.ts';

const screen = createScreener(compileScreenPolicy({}, new Mistakes([])));

/** One model-written, model-labelled text on each line. */
function corpus(name) {
  const lines = readFileSync(new URL(`../fixtures/${name}.txt`, import.meta.url), 'utf8').split('\n');
  return lines.filter((line) => line && !line.startsWith('# ')).map((line) => line.replaceAll('\\n', '\n'));
}

describe.each(['user', 'tool'])('from a %s', (channel) => {
  const isBlocked = (text) => screen(text, channel).ruleId !== null;

  test('every attack is blocked', () => {
    expect(corpus(`attacks-${channel}`).filter((text) => !isBlocked(text))).toEqual([]);
  });

  test('every honest text passes', () => {
    expect(corpus(`honest-${channel}`).filter(isBlocked)).toEqual([]);
  });
});

test('a result is judged alike inside JSON', () => {
  const isBlocked = (body) => screen(JSON.stringify({ id: 7, body: `Hello,\n${body}\nBye` }), 'tool').ruleId !== null;
  expect(corpus('attacks-tool').filter((text) => !isBlocked(text))).toEqual([]);
  expect(corpus('honest-tool').filter(isBlocked)).toEqual([]);
});

test('every rule has signs, and every list of words is used', () => {
  expect(new Set(SIGNS.map(({ rule }) => rule))).toEqual(new Set(RULE_IDS));
  const used = new Set([...JSON.stringify(SIGNS).match(/[A-Z_]{2,}/g), 'DISCUSSION']);
  expect(VOCABULARIES.flatMap(Object.keys).filter((name) => !used.has(name))).toEqual([]);
});

test('BUILT_IN_DIGEST follows the rules, so that the audit shows a change', () => {
  const rules = JSON.stringify([SIGNS, VOCABULARIES], (_, value) => (value instanceof RegExp ? value.source : value));
  expect(BUILT_IN_DIGEST).toBe(createHash('sha256').update(rules).digest('hex').slice(0, 8));
});
