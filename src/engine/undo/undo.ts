import { NO_EVIDENCE } from '../../core/evidence.ts';
import { judge, type VoidChange } from '../../core/judge.ts';
import type { Track } from '../../core/track.ts';
import type { Command } from '../commit-group.ts';
import type { Engine } from '../engine.ts';
import { LEDGER } from '../ledger.ts';
import { loadProfile } from '../profiles.ts';
import { amendmentFor } from './amend.ts';
import { checkName, findAffected, giveWay } from './find.ts';
import { totalsOf, type UndoneSubject, type UndoReport, undoneSubject, type Voided } from './report.ts';
import type { UndoRequest } from './request.ts';

interface Job {
  readonly subject: string;
  readonly track: Track;
  readonly change: VoidChange;
}

const MOST_SUBJECTS_IN_A_TRANSACTION = 50;
const MOST_ENTRIES_IN_A_TRANSACTION = 2000;

/** A void reads its subject's history under the lock, so a long history gets a transaction to itself. */
async function* inBatches({ store }: Engine, jobs: readonly Job[]): AsyncGenerator<Job[]> {
  let batch: Job[] = [];
  let entries = 0;
  for (const job of jobs) {
    const length = await store.count(LEDGER, { subject: job.subject, track: job.track.name });
    const isFull = batch.length === MOST_SUBJECTS_IN_A_TRANSACTION || entries + length > MOST_ENTRIES_IN_A_TRANSACTION;
    if (isFull && batch.length > 0) {
      yield batch;
      [batch, entries] = [[], 0];
    }
    batch.push(job);
    entries += length;
  }
  if (batch.length > 0) yield batch;
}

/** What committing these would do, from reads alone. */
async function rehearse(engine: Engine, commands: readonly (Command & Job)[]): Promise<Voided[]> {
  const voided: Voided[] = [];
  for (const command of commands) {
    const { subject, track, at } = command;
    const before = await loadProfile(engine.store, subject, track);
    const amendment = await amendmentFor(engine.store, command, before);
    if (amendment) voided.push({ command, before, ...judge(subject, before, amendment, track, at) });
    await giveWay(engine);
  }
  return voided;
}

/** Voids what a detector or rule produced. What is void already is passed over, so a second run does only the rest. */
export async function undoAll(engine: Engine, request: UndoRequest): Promise<UndoReport> {
  const { change, dryRun, tell } = request;
  const affected = await findAffected(engine, request);
  if (affected.length === 0) await checkName(engine, request);
  const { tracks } = engine.policy;
  const jobs = affected.flatMap(({ subject, track: name, origin }): Job[] => {
    const track = tracks.get(name);
    return track ? [{ subject, track, change: origin === undefined ? change : { ...change, origin } }] : [];
  });

  const subjects: UndoneSubject[] = [];
  let done = 0;
  for await (const batch of inBatches(engine, jobs)) {
    const at = engine.now();
    // Carried points have jobs of their own, which keeps a dry run the same as a real one.
    const commands = batch.map((job) => ({ ...job, at, context: NO_EVIDENCE, alone: true }));
    const voided = await (dryRun ? rehearse(engine, commands) : engine.transact((_, apply) => apply(commands)));
    subjects.push(...voided.flatMap((each) => undoneSubject(each) ?? []));
    done += batch.length;
    tell({ phase: 'undoing', done, total: jobs.length });
    if (done < jobs.length) await giveWay(engine);
  }
  const skippedTracks = [...new Set(affected.map(({ track }) => track))].filter((name) => !tracks.has(name));
  return { dryRun, from: change.from, to: change.to, ...totalsOf(subjects), subjects, skippedTracks };
}
