import { type Command, Option } from 'commander';
import { describeRule } from '../../core/rule.ts';
import { jsonOption } from '../options.ts';
import { print } from '../output.ts';

interface Flags {
  readonly policy: string;
  readonly json?: boolean;
}

export function addCheck(program: Command): void {
  program
    .command('check')
    .summary('validate a policy')
    .description(
      'Validates a policy. Lists every mistake with its line and exits 1, or shows the ladders and rules that it gives.',
    )
    .argument('[file]', 'the policy, as YAML or JSON')
    .addOption(new Option('--policy <file>', 'the same, as a flag').env('WARDLINE_POLICY').default('wardline.yaml'))
    .addOption(jsonOption())
    .action(async (argument: string | undefined, flags: Flags) => {
      const file = argument ?? flags.policy;
      const { loadPolicy } = await import('../load-policy.ts');
      const { document, engine } = await loadPolicy(file);
      const [{ HOLDINGS }, { checkKinds }] = await Promise.all([
        import('../../compose/runtime.ts'),
        import('../../engine/upkeep/retention.ts'),
      ]);
      checkKinds(HOLDINGS, document.privacy);
      const preset = document.preset ?? 'balanced';
      const tracks = [...engine.tracks.values()].map(({ name, mode, ladder, rules }) => ({
        track: name,
        mode,
        ladder: ladder.rungs.map(({ state, threshold }, level) =>
          level > 0 && level <= ladder.ceiling ? `${state} (${threshold})` : state,
        ),
        rules: rules.map((rule) => `${describeRule(rule)}${rule.mode === 'monitor' ? ' [monitor]' : ''}`),
      }));
      await print(flags, { valid: true, file, preset, tracks }, [
        `${file} is valid. It builds on the ${preset} preset.`,
        ...tracks.flatMap(({ track, mode, ladder, rules }) => [
          '',
          `${track} [${mode}]: ${ladder.join(' > ')}`,
          ...rules.map((rule) => `  ${rule}`),
        ]),
      ]);
    });
}
