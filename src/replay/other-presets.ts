import { type CompiledPolicy, compilePolicy } from '../compose/policy.ts';
import { PolicyError } from '../core/errors.ts';
import { parseHostCode } from '../engine/policy/host-code.ts';
import { PRESETS, type Preset } from '../engine/policy/settings.ts';

export const presetOf = ({ document }: CompiledPolicy): Preset => document.preset ?? 'balanced';

/** `monitor` is `balanced` without enforcement, and a replay shows what enforcing would do. */
const asReplayed = (preset: Preset): Preset => (preset === 'monitor' ? 'balanced' : preset);

/** The same policy on each preset that judges differently. Undefined where its settings do not fit that preset. */
export function otherPresets(
  policy: CompiledPolicy,
  file: string | undefined,
): Map<Preset, CompiledPolicy | undefined> {
  function on(preset: Preset): CompiledPolicy | undefined {
    try {
      return compilePolicy({ document: { ...policy.document, preset }, file }, parseHostCode({}), () => {});
    } catch (error) {
      if (error instanceof PolicyError) return undefined;
      throw error;
    }
  }
  const others = PRESETS.filter((preset) => asReplayed(preset) === preset && preset !== asReplayed(presetOf(policy)));
  return new Map(others.map((preset) => [preset, on(preset)]));
}
