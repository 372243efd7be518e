import { type Command, Option } from 'commander';

interface Flags {
  readonly policy?: string;
  readonly jsonl?: boolean;
}

export function addInspect(program: Command): void {
  program
    .command('inspect')
    .summary('judge requests by their content')
    .description(
      'Reads one request a line, as { id, method, url, headers, body }, and judges each by its content alone. ' +
        'Stores nothing. A line that cannot be read is named, the rest are still answered, and the exit code is 1.',
    )
    .argument('[files...]', 'files of JSON lines, plain or gzipped (default: standard input)')
    .option('--jsonl', 'answer each line with { id, severity, findings, uninspected }')
    .addOption(new Option('--policy <file>', 'the policy (default: the balanced preset)').env('WARDLINE_POLICY'))
    .action(async (files: string[], flags: Flags) => {
      const { inspectLines } = await import('../inspect-lines.ts');
      await inspectLines(files, flags);
    });
}
