#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { printable } from '../text/printable.ts';
import { auditCommand } from './audit-command.ts';
import { addActivityCommands } from './commands/activity/commands.ts';
import { addAiCommands } from './commands/ai/commands.ts';
import { addApprovalCommands } from './commands/approvals/commands.ts';
import { addBacktestCommands } from './commands/backtest/commands.ts';
import { addBan } from './commands/ban.ts';
import { addCheck } from './commands/check.ts';
import { addDoctor } from './commands/doctor.ts';
import { addExplain } from './commands/explain.ts';
import { addFlagCommands } from './commands/flags/commands.ts';
import { addForwardAuth } from './commands/forward-auth.ts';
import { addImportCommands } from './commands/import/commands.ts';
import { addInit } from './commands/init.ts';
import { addInspect } from './commands/inspect.ts';
import { addList } from './commands/lists.ts';
import { addMcp } from './commands/mcp.ts';
import { addPolicyCommands } from './commands/policy/commands.ts';
import { addPrivacyCommands } from './commands/privacy/commands.ts';
import { addProxy } from './commands/proxy.ts';
import { addReplay } from './commands/replay.ts';
import { addReviewCommands } from './commands/review/commands.ts';
import { addSchema } from './commands/schema.ts';
import { addServe } from './commands/serve.ts';
import { addStats } from './commands/stats.ts';
import { addTokenCommands } from './commands/tokens/commands.ts';
import { addUnban } from './commands/unban.ts';
import { addUndoCommands } from './commands/undo/commands.ts';
import { addUserCommands } from './commands/users/commands.ts';
import { EXIT, reportBadUsage, reportFailure } from './failure.ts';

const EXIT_CODES = `
Exit codes:
  0  done, or nothing to do
  ${EXIT.badInput}  bad input: an address, a duration, a policy or a log
  ${EXIT.badUsage}  an unknown command or flag
  ${EXIT.storeFailed}  the store could not be opened, read or written`;

const program = new Command('wardline')
  .description('A trust and abuse engine: replay logs, ban and forgive, and explain any standing.')
  .version(manifest.version)
  .addHelpText('after', EXIT_CODES)
  .configureOutput({
    outputError: (text, write) =>
      write(
        text
          .split('\n')
          .map((line) => printable(line))
          .join('\n'),
      ),
  })
  .showHelpAfterError('Add --help to see what is expected.')
  .hook('postAction', (_program, command) => auditCommand(command))
  .exitOverride();

addReplay(program);
addInspect(program);
addServe(program);
addProxy(program);
addForwardAuth(program);
addMcp(program);
addExplain(program);
addBan(program);
addUnban(program);
addList(program, 'allow');
addList(program, 'deny');
addStats(program);
addActivityCommands(program);
addImportCommands(program);
addReviewCommands(program);
addFlagCommands(program);
addApprovalCommands(program);
addAiCommands(program);
addBacktestCommands(program);
addUndoCommands(program);
addPrivacyCommands(program);
addUserCommands(program);
addTokenCommands(program);
addPolicyCommands(program);
addInit(program);
addCheck(program);
addDoctor(program);
addSchema(program);

// Compose files and CI pass on a variable that is not set as an empty one.
for (const name of ['WARDLINE_STORE', 'WARDLINE_POLICY']) if (process.env[name] === '') delete process.env[name];

// A reader such as `head` may stop listening, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.stderr.write(`wardline: The output could not be written (${error.code}).\n`);
  process.exit(error.code === 'EPIPE' ? 0 : EXIT.badInput);
});

program.parseAsync().catch((error: unknown) => {
  const json = process.argv.includes('--json');
  if (!(error instanceof CommanderError)) process.exitCode = reportFailure(error, json);
  else if (error.exitCode !== 0) process.exitCode = reportBadUsage(error, json);
});
