import { type Command, Option } from 'commander';
import type { AttemptVerdict, AuditEntry } from '../../../ai/audit/attempts.ts';
import { formatTime } from '../../../core/duration.ts';
import { table } from '../../../text/table.ts';
import { subjectOf } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';
import { type PageFlags, pageOf, withPageFlags } from '../privacy/paging.ts';

interface Flags extends PageFlags {
  readonly verdict?: AttemptVerdict;
  readonly subject?: string;
  readonly rule?: string;
  readonly containing?: string;
}

const HEADING = ['id', 'time', 'verdict', 'rule', 'ruleset', 'subject', 'text'];

function cellsOf({ id, at, verdict, ruleId, rulesetVersion, subject, text }: AuditEntry): string[] {
  const start = [...text.slice(0, 120)].slice(0, 60).join('');
  return [
    String(id),
    formatTime(at),
    verdict,
    ruleId ?? '',
    rulesetVersion,
    subject ?? '',
    start === text ? text : `${start}…`,
  ];
}

export function addAudit(program: Command): void {
  const command = program
    .command('audit')
    .summary('list the prompts and tool results that were screened')
    .description('Lists screened texts as the audit keeps them, newest first.')
    .addOption(new Option('--verdict <verdict>', 'only these').choices(['allowed', 'observed', 'blocked']))
    .option('--subject <subject>', "only this subject's")
    .option('--rule <id>', "only this rule's")
    .option('--containing <text>', 'only those that hold this text');

  withPageFlags(command).action((flags: Flags) =>
    withWardline(flags, 'reads', async ({ ai }) => {
      const { verdict, subject, rule: ruleId, containing } = flags;
      const page = await ai.audit.list({
        ...pageOf(flags),
        verdict,
        ruleId,
        containing,
        subject: subject && subjectOf(subject),
      });
      const more = page.next === null ? [] : [`For older ones, add --before ${page.next}.`];
      await print(
        flags,
        page,
        page.entries.length === 0 ? ['Nothing was found.'] : [...table(HEADING, page.entries.map(cellsOf)), ...more],
      );
    }),
  );
}
