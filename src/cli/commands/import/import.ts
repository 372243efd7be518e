import { importStaged } from '../../../activity/import/import-staged.ts';
import type { ImportReport, Remark } from '../../../activity/import/report.ts';
import type { Spelling } from '../../../activity/import/spelling.ts';
import { Spool } from '../../../activity/import/spool.ts';
import { type Staged, stage } from '../../../activity/import/staging.ts';
import { parseZone } from '../../../activity/import/zone.ts';
import type { Wardline } from '../../../compose/api.ts';
import { activityParts } from '../../../compose/features/activity.ts';
import { runtimeOf } from '../../../compose/runtime-of.ts';
import { WardlineError } from '../../../core/errors.ts';
import { findInputs, type Input } from '../../../replay/logs/input/inputs.ts';
import { OPEN_CASE } from '../../../review/open-case.ts';
import { printable } from '../../../text/printable.ts';
import { EXIT } from '../../failure.ts';
import { linesOf } from '../../json-lines.ts';
import type { StoreFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { openForWriting, withWardline } from '../../with-wardline.ts';
import { Progress } from './progress.ts';
import { summaryOf } from './summary.ts';

export interface ImportFlags extends StoreFlags, Pick<Spelling, 'dates' | 'decimal'> {
  readonly zone?: string;
  readonly dryRun?: boolean;
  readonly hooks?: boolean;
}

const LONGEST_LINE_MIB = 1;

/** The reader of files is the replay's, and its advice is for logs. A zip archive here is most often a workbook. */
function withImportRemedy(error: unknown): never {
  if (!(error instanceof WardlineError) || !error.remedy?.includes('wardline replay')) throw error;
  const problem = error.message.slice(0, -error.remedy.length).trimEnd();
  const remedy = problem.includes('is a zip archive')
    ? 'If it is a workbook, save the sheet as CSV. Otherwise unpack it.'
    : error.remedy.replace('wardline replay', 'wardline import');
  throw new WardlineError(error.code, problem, { field: error.field, remedy });
}

async function stageAll(inputs: readonly Input[], flags: ImportFlags, spool: Spool, progress: Progress) {
  const { dates, decimal, zone } = flags;
  const stated = { dates, decimal, zone: zone === undefined ? undefined : parseZone(zone) };
  const total = inputs.reduce((sum, { size = Number.NaN }) => sum + size, 0);
  let read = 0;
  const onBytes = (count: number): void => {
    read += count;
    progress.show('Reading', read, total, 'byte');
  };
  const sources: Staged[] = [];
  for (const input of inputs) {
    const lines = linesOf(input, LONGEST_LINE_MIB, onBytes);
    sources.push(await stage({ label: input.label, lines }, stated, spool, Date.now()).catch(withImportRemedy));
  }
  return sources;
}

/** The rows are written once, so there is no rehearsal in memory as other commands have. */
async function withStore(flags: ImportFlags, use: (ward: Wardline) => Promise<ImportReport>): Promise<ImportReport> {
  if (flags.dryRun) return withWardline(flags, 'reads', use);
  const ward = await openForWriting(flags);
  return use(ward).finally(() => ward.close());
}

export async function runImport(files: readonly string[], flags: ImportFlags): Promise<void> {
  const { dryRun = false, hooks = false } = flags;
  const { inputs } = await findInputs(files, undefined);
  const progress = new Progress();
  const spool = new Spool();
  const onProblem = ({ file, line, message }: Remark): void => {
    progress.clear();
    process.stderr.write(`wardline: ${file}, line ${line}: ${printable(message)}\n`);
    process.exitCode = EXIT.badInput;
  };
  try {
    const sources = await stageAll(inputs, flags, spool, progress);
    const total = sources.reduce((sum, { count }) => sum + count, 0);
    const onProgress = (step: string, done: number): void => progress.show(step, done, total, 'row');
    progress.clear();
    const report = await withStore(flags, (ward) => {
      const runtime = runtimeOf(ward);
      const options = { dryRun, hooks, inlineActions: [OPEN_CASE], onProblem, onProgress };
      return importStaged(activityParts(runtime, runtime.policy.activity), spool, sources, options);
    });
    progress.clear();
    await print(flags, { dryRun, ...report }, summaryOf(report, sources, dryRun));
  } finally {
    progress.clear();
    spool.close();
  }
}
