import { type CompiledPolicy, compilePolicy, policySource } from '../compose/policy.ts';
import { isRecord } from '../core/input.ts';
import { parseHostCode } from '../engine/policy/host-code.ts';

/** A policy as a command reads it: without the host's code, whose functions are then never called. */
export async function loadPolicy(file: string | undefined, preset?: string): Promise<CompiledPolicy> {
  const source = await policySource(file);
  const document = preset !== undefined && isRecord(source.document) ? { ...source.document, preset } : source.document;
  return compilePolicy({ ...source, document }, parseHostCode({}), () => {});
}
