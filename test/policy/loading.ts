import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { compilePolicy, policySource } from '../../src/compose/policy.ts';
import { PolicyError } from '../../src/core/errors.ts';
import { parseHostCode } from '../../src/engine/policy/host-code.ts';
import { tempFolder } from '../support/temp.ts';

export const FULL_YAML = readFileSync(new URL('fixtures/full.yaml', import.meta.url), 'utf8');
export const fullPolicy = () => parse(FULL_YAML);

export function policyFile(contents, name = 'wardline.yaml') {
  const file = join(tempFolder(), name);
  writeFileSync(file, contents);
  return file;
}

export const load = async (policy) => compilePolicy(await policySource(policy), parseHostCode({}), () => {});

/** The mistakes in a policy, or in the file at a path. */
export async function problemsOf(policy) {
  try {
    await load(policy);
    return [];
  } catch (error) {
    if (error instanceof PolicyError) return error.problems;
    throw error;
  }
}
