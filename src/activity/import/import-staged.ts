import { InputError } from '../../core/errors.ts';
import type { ActivityParts } from '../event.ts';
import { checkHasRules } from '../record-events.ts';
import { Backdating } from './backdating.ts';
import type { Reading } from './read-source.ts';
import { ImportReport, type Remark } from './report.ts';
import { parseRow } from './row.ts';
import type { Spool } from './spool.ts';
import type { Staged } from './staging.ts';
import { type PlacedRow, Timeline } from './timeline.ts';
import { writeBatch } from './write-batch.ts';

/** Small enough that a running app never waits long for the store. */
const ROWS_A_BATCH = 500;

export interface ImportOptions {
  readonly dryRun: boolean;
  readonly hooks: boolean;
  /** Actions that are carried out inside the store, and so are no hooks. */
  readonly inlineActions: readonly string[];
  onProblem(problem: Remark): void;
  onProgress(step: 'Checking' | 'Importing', done: number): void;
}

function* batchesOf(rows: Iterable<PlacedRow>): Generator<PlacedRow[]> {
  const batch: PlacedRow[] = [];
  for (const row of rows) if (batch.push(row) === ROWS_A_BATCH) yield batch.splice(0);
  if (batch.length > 0) yield batch;
}

/** Checks every row, and then writes the good ones oldest first. */
export async function importStaged(
  parts: ActivityParts,
  spool: Spool,
  sources: readonly Staged[],
  { dryRun, hooks, inlineActions, onProblem, onProgress }: ImportOptions,
): Promise<ImportReport> {
  const { engine } = parts;
  const report = new ImportReport(onProblem);
  const timeline = new Timeline();
  let checked = 0;

  function check(reading: Reading, source: number, { label: file, spelling, isTable }: Staged): void {
    const { line } = reading;
    if (++checked % ROWS_A_BATCH === 0) onProgress('Checking', checked);
    try {
      if ('aside' in reading) report.setAside({ file, line, message: reading.aside });
      else if ('fault' in reading) report.count(reading, file, line);
      else {
        const row = parseRow(parts, reading.values, spelling, isTable);
        if ('event' in row.content) checkHasRules(parts);
        else if (row.content.signal.points === undefined) report.defaultPoints++;
        timeline.add(row, { source, line });
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      report.count({ fault: error.message }, file, line);
    }
  }

  try {
    for (const [source, staged] of sources.entries())
      for (const text of spool.lines(staged.start, staged.end)) check(JSON.parse(text), source, staged);
    const backdating = new Backdating(engine, !hooks, inlineActions);
    for (const batch of batchesOf(timeline.rows())) {
      const outcomes = await writeBatch({ parts, backdating, dryRun }, batch);
      for (const [index, { at, source, line }] of batch.entries()) {
        report.count(outcomes[index] ?? { fault: 'It was not written.' }, sources[source]?.label ?? '', line);
        report.from ??= at;
        report.to = at;
      }
      onProgress('Importing', report.rows);
    }
    if (!dryRun) await backdating.reachPresent();
    return report;
  } finally {
    timeline.close();
  }
}
