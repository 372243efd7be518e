import { WardlineError } from '../../core/errors.ts';
import { printable } from '../../text/printable.ts';
import type { Input } from './input/inputs.ts';
import type { LogFile } from './log-file.ts';
import type { LogSummary } from './types.ts';

/** Adds up files that have been read to their end. Throws if none held a request. */
export function summarise(logFiles: readonly LogFile[], repeated: readonly Input[], lateLines: number): LogSummary {
  const files = logFiles.map((file) => file.summary);
  const lines = files.reduce((sum, file) => sum + file.lines, 0);
  const parsed = files.reduce((sum, file) => sum + file.parsed, 0);
  const fileWarnings = logFiles.flatMap((file) => warningAbout(file) ?? []);
  if (parsed === 0) {
    throw new WardlineError('unreadable_log', `There is nothing to replay. ${fileWarnings.slice(0, 3).join(' ')}`, {
      field: files[0]?.name,
      remedy: 'Name an access log that has requests in it.',
    });
  }

  const warnings = [...repeated.map(({ label }) => `${label} is named more than once and was read once.`)];
  warnings.push(...fileWarnings);
  if (lateLines > 0) {
    warnings.push(
      `${lateLines === 1 ? '1 line was' : `${lateLines} lines were`} too far out of order to be sorted, and came late. ` +
        'If logs were joined into one file or stream, name them separately.',
    );
  }
  return { lines, parsed, skipped: lines - parsed, files, warnings };
}

function warningAbout({ input: { label }, summary, damage }: LogFile): string | undefined {
  if (damage) {
    const read = summary.lines === 1 ? '1 line was' : `${summary.lines} lines were`;
    return `${label} is a truncated or damaged gzip file (${printable(damage.message)}); ${read} read from it.`;
  }
  if (summary.parsed > 0) return undefined;
  return summary.lines === 0 ? `${label} is empty.` : `${label} has only blank lines and directives.`;
}
