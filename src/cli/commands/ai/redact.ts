import type { Command } from 'commander';
import { jsonOf, write } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';
import { shown, type TextFlags, textOf, withText } from './text-input.ts';

export function addRedact(program: Command): void {
  const command = program
    .command('redact')
    .summary('mask personal data and keys in a text')
    .description('Masks e-mail addresses, phone, card, account and tax numbers, IP addresses and keys.')
    .addHelpText('after', '\nExample:\n  wardline redact < ticket.txt');

  withText(command, 'answer lines of { id, text } with { id, text, spans }').action(
    async (words: string[], flags: TextFlags) => {
      if (flags.jsonl) return (await import('./lines.ts')).redactLines(words, flags);
      const given = await textOf(words);
      const redaction = await withWardline(flags, 'needs its policy', ({ ai }) => ai.redact(given));
      await write(flags.json ? `${jsonOf(redaction)}\n` : shown(redaction.text));
    },
  );
}
