import type { Command } from 'commander';
import { jsonOf, write } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';
import { shown, type TextFlags, textOf, withText } from './text-input.ts';

interface Flags extends TextFlags {
  readonly pii: boolean;
}

export function addSanitize(program: Command): void {
  const command = program
    .command('sanitize')
    .summary("clean a model's answer")
    .description('Escapes raw HTML, neutralises active markdown, and masks personal data and keys.')
    .option('--no-pii', 'leave personal data and keys as they are')
    .addHelpText('after', '\nExample:\n  wardline sanitize < answer.md');

  withText(command, 'answer lines of { id, text } with { id, text, changes }').action(
    async (words: string[], flags: Flags) => {
      const masking = flags.pii ? undefined : false;
      if (flags.jsonl) return (await import('./lines.ts')).sanitizeLines(words, flags, masking);
      const given = await textOf(words);
      const { value: text, changes } = await withWardline(flags, 'needs its policy', ({ ai }) =>
        ai.sanitize(given, { masking }),
      );
      await write(flags.json ? `${jsonOf({ text, changes })}\n` : shown(text));
    },
  );
}
