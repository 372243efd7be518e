import { messageOf, PolicyError, StoreError, WardlineError } from '../core/errors.ts';
import { printable } from '../text/printable.ts';
import { jsonOf } from './output.ts';

export const EXIT = { badInput: 1, badUsage: 2, storeFailed: 3, bug: 70 } as const;

/** The parser has already told people; a script that asked for JSON is told too. Returns the exit code. */
export function reportBadUsage({ message }: Error, json: boolean): number {
  const error = { code: 'bad_usage', message: message.replace(/^error: /, '') };
  if (json) process.stdout.write(`${jsonOf({ error })}\n`);
  return EXIT.badUsage;
}

/** The library names its option, such as `trustProxy`, where the user wrote a flag. */
function withFlagName({ message }: WardlineError): string {
  return message.replace(/^(table|trust|forwarded)(Prefix|Proxy|Header):/, (_, first, second) =>
    `--${first}-${second}:`.toLowerCase(),
  );
}

/** Says what went wrong, on standard error and, for a script that asked, as JSON on standard output. Returns the exit code. */
export function reportFailure(error: unknown, json: boolean): number {
  const known = error instanceof WardlineError;
  const text = known
    ? withFlagName(error)
    : `This is a bug in Wardline.\n${(error instanceof Error && error.stack) || messageOf(error)}`;
  process.stderr.write(
    `wardline: ${text
      .split('\n')
      .map((line) => printable(line))
      .join('\n')}\n`,
  );
  if (json) {
    const facts = known ? { code: error.code, field: error.field, remedy: error.remedy } : { code: 'bug' };
    const problems = error instanceof PolicyError ? error.problems : undefined;
    process.stdout.write(`${jsonOf({ error: { ...facts, message: messageOf(error), problems } })}\n`);
  }
  if (!known) return EXIT.bug;
  return error instanceof StoreError ? EXIT.storeFailed : EXIT.badInput;
}
