import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { diagnose } from '../../src/compose/diagnosis.ts';
import { openWardline } from '../../src/compose/open.ts';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { tempFolder } from '../support/temp.ts';
import { testClock } from '../support/ward.ts';

export const watchAt = (points) =>
  `# Tuned by the team.\ntracks:\n  default:\n    thresholds: { watch: ${points} } # Low.\n`;

/** Saves a text on top of whatever is newest. */
export async function save(ward, text, options) {
  const { version: base } = await ward.policies.current();
  return ward.policies.apply(text, { actor: 'ops', base, ...options });
}

export async function openAs(role, options) {
  const ward = await openWardline({ background: false, clock: testClock(), ...options }, role);
  onTestFinished(() => ward.close());
  return ward;
}

export function fileWith(text, name = 'wardline.yaml') {
  const file = join(tempFolder(), name);
  writeFileSync(file, text);
  return file;
}

export const doctorOn = async (ward) => (await diagnose(runtimeOf(ward))).filter(({ name }) => name === 'policy');
export const documentOf = (ward) => runtimeOf(ward).policy.document;
export const failureOf = (promise) => promise.then(() => undefined).catch((error) => error);
