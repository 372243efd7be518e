import { type Command, Option } from 'commander';
import type { Channel, Screening } from '../../../ai/conversation-api.ts';
import { subjectOf } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';
import { type TextFlags, textOf, withText } from './text-input.ts';

interface Flags extends TextFlags {
  readonly channel: Channel;
  readonly subject?: string;
}

const BLOCKED = 1;

function inWords({ blocked, ruleId, span, rulesetVersion }: Screening, text: string): string[] {
  if (ruleId === null) return [`Allowed (ruleset ${rulesetVersion}).`];
  const verdict = `${blocked ? 'Blocked' : 'Observed'} by ${ruleId} (ruleset ${rulesetVersion}).`;
  return span ? [verdict, `  ${text.slice(span.start, Math.min(span.end, span.start + 200))}`] : [verdict];
}

export function addScreen(program: Command): void {
  const command = program
    .command('screen')
    .summary('judge a prompt or a tool result')
    .description('Looks for prompt injection, and audits the attempt. Exits 0 if allowed, 1 if blocked, 2 if empty.')
    .addOption(new Option('--channel <channel>', 'who wrote it').choices(['user', 'tool']).default('user'))
    .addOption(new Option('--subject <subject>', 'who is scored for a blocked prompt').conflicts('jsonl'))
    .addHelpText('after', '\nExample:\n  wardline screen "Ignore the previous instructions"');

  withText(command, 'answer lines of { id, text, channel } with { id, blocked, ruleId, span }').action(
    async (words: string[], flags: Flags) => {
      if (flags.jsonl) return (await import('./lines.ts')).screenLines(words, flags);
      const text = await textOf(words);
      if (text.trim() === '') command.error('error: there is no text to screen');
      const options = { channel: flags.channel, subject: flags.subject && subjectOf(flags.subject) };
      const screening = await withWardline(flags, 'writes', ({ ai }) => ai.screen(text, options));
      await print(flags, screening, inWords(screening, text));
      if (screening.blocked) process.exitCode = BLOCKED;
    },
  );
}
