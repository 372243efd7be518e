import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { starterJson, starterYaml } from '../../src/cli/starter-policy.ts';
import { policyJsonSchema } from '../../src/compose/policy.ts';
import { ROOT } from '../support/processes.ts';
import { fullPolicy, problemsOf } from './loading.ts';

const fitsSchema = new Ajv({ strict: true, allowUnionTypes: true }).compile(policyJsonSchema());

/** Mistakes that take a parser, or a look at another setting, to find. An editor does not see them. */
const BEYOND_A_SCHEMA =
  /is not (a known|a state|a detector|a rule|an address|a date|a path)|needs (?!at least)|goes only with|must begin|one trigger|every request/;

function* pathsIn(value, path = []) {
  if (typeof value !== 'object' || value === null) return;
  for (const [key, item] of Object.entries(value)) {
    yield [...path, key];
    yield* pathsIn(item, [...path, key]);
  }
}

function fullPolicyWith(original, path, value) {
  const policy = structuredClone(original);
  path.slice(0, -1).reduce((holder, key) => holder[key], policy)[path.at(-1)] = value;
  return JSON.parse(JSON.stringify(policy));
}

describe('the JSON Schema', () => {
  it('is the one in the package', () => {
    expect(JSON.parse(readFileSync(`${ROOT}dist/policy.schema.json`, 'utf8'))).toEqual(policyJsonSchema());
  });

  it.each([
    ['an empty policy', {}],
    ['a full policy', fullPolicy()],
    ['the YAML to start from', parse(starterYaml('monitor'))],
    ['the JSON to start from', JSON.parse(starterJson('strict'))],
  ])('accepts %s, as the loader does', async (_name, policy) => {
    expect([fitsSchema(policy), await problemsOf(policy)]).toEqual([true, []]);
  });

  const VALUES = [undefined, null, true, -1, 0.5, 3, 2e9, '', '5m', 'two words', 'off', [], [7], {}, { odd: true }];

  it.each(VALUES.map((value) => [value]))(
    'agrees with the loader on %j in the place of each setting',
    async (value) => {
      const original = fullPolicy();
      const disagreements = [];
      for (const path of pathsIn(original)) {
        const policy = fullPolicyWith(original, path, value);
        const problems = await problemsOf(policy);
        const agrees = fitsSchema(policy)
          ? problems.every(({ message }) => BEYOND_A_SCHEMA.test(message))
          : problems[0];
        if (!agrees) disagreements.push(`${path.join('.')}: ${problems[0]?.message ?? 'only the schema refuses it'}`);
      }
      expect(disagreements).toEqual([]);
    },
  );

  it('refuses a track whose name the loader refuses', () => {
    expect(['modéré', 'two words'].map((name) => fitsSchema({ tracks: { [name]: {} } }))).toEqual([true, false]);
  });
});
