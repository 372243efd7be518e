import type { Command } from 'commander';
import { jsonOption } from '../options.ts';
import { write } from '../output.ts';

export function addSchema(program: Command): void {
  program
    .command('schema')
    .summary("print the policy's JSON Schema")
    .description(
      'Prints the JSON Schema of the policy, for editors. The package also holds it as dist/policy.schema.json.',
    )
    .addOption(jsonOption().hideHelp())
    .action(async () => {
      const { policyJsonSchema } = await import('../../compose/policy.ts');
      await write(`${JSON.stringify(policyJsonSchema(), null, 2)}\n`);
    });
}
