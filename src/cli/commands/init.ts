import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import { parseChoice } from '../../core/input.ts';
import { PRESETS } from '../../engine/policy/settings.ts';
import { quoted } from '../../text/printable.ts';
import { jsonOption } from '../options.ts';
import { print } from '../output.ts';
import { starterJson, starterYaml } from '../starter-policy.ts';

interface Flags {
  readonly policy: string;
  readonly preset: string;
  readonly force?: boolean;
  readonly json?: boolean;
}

function shellWord(text: string): string {
  if (/^[\w./:-]+$/.test(text)) return text;
  return process.platform === 'win32' ? `"${text}"` : `'${text.replaceAll("'", "'\\''")}'`;
}

export function addInit(program: Command): void {
  program
    .command('init')
    .summary('write a policy to start from')
    .description(
      'Writes a small policy to start from, as JSON if the name ends in .json. Wardline also runs without one.',
    )
    .argument('[file]', 'where to write it')
    .option('--policy <file>', 'the same, as a flag', 'wardline.yaml')
    .option('--preset <name>', PRESETS.join(', '), 'balanced')
    .option('--force', 'replace a file that exists')
    .addOption(jsonOption())
    .action(async (argument: string | undefined, flags: Flags) => {
      const file = argument ?? flags.policy;
      const preset = parseChoice(flags.preset, '--preset', PRESETS);
      try {
        await mkdir(dirname(file), { recursive: true });
        await writeFile(file, /\.json$/i.test(file) ? starterJson(preset) : starterYaml(preset), {
          flag: flags.force ? 'w' : 'wx',
        });
      } catch (error) {
        const { code, syscall } = error as NodeJS.ErrnoException;
        if (code === 'EEXIST' && syscall === 'open')
          throw new InputError('file', `${quoted(file)} exists already.`, 'Add --force to replace it.');
        throw new InputError('file', `${quoted(file)} cannot be written (${code}).`);
      }
      await print(flags, { file, preset }, [
        `Wrote ${file} with the ${preset} preset.`,
        `  Use it:       createWardline({ policy: ${JSON.stringify(file)} })`,
        `  Check it:     wardline check ${shellWord(file)}`,
        `  Try it first: wardline replay access.log --policy ${shellWord(file)}`,
      ]);
    });
}
