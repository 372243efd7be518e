import { isoTime } from '../../core/duration.ts';
import { InputError, PolicyError, WardlineError } from '../../core/errors.ts';
import { parseFlag, parseLabel, parseReason } from '../../core/input.ts';
import { printable, quoted } from '../../text/printable.ts';
import type { CurrentPolicy } from '../features/policies-api.ts';
import { problemsOf } from '../policy.ts';
import type { Runtime } from '../runtime.ts';
import { resolvedMistakes } from './confine.ts';
import { readDraft } from './draft.ts';
import type { LivePolicy } from './live-policy.ts';
import type { VersionRow } from './tables.ts';
import { appendVersion, isEditable, newestVersion, withNewest } from './versions.ts';

export function parseVersion(value: unknown, field: string): number {
  if (typeof value === 'number' && Number.isSafeInteger(value) && value >= 0) return value;
  throw new InputError(field, `expected the number of a version, not ${quoted(value)}.`);
}

export function readOnlyOf(row: VersionRow): CurrentPolicy['readOnly'] {
  if (isEditable(row)) return null;
  const from = row.file === null ? "an object in the app's code" : `the file ${printable(row.file)}`;
  return {
    reason: `The policy is read-only, because it comes from ${from}.`,
    remedy: `Change it there. Or, to edit it live, run "wardline policy apply ${row.file === null ? 'FILE' : printable(row.file)} --take-over" and start the app with no policy.`,
  };
}

function expectEditable(row: VersionRow): void {
  const readOnly = readOnlyOf(row);
  if (readOnly) throw new WardlineError('read_only', readOnly.reason, { field: 'policy', remedy: readOnly.remedy });
}

function expectBase(newest: VersionRow, base: number): void {
  if (newest.version === base) return;
  const by = newest.version === 0 ? '' : `, saved by ${printable(newest.actor)} at ${isoTime(newest.at)}`;
  throw new WardlineError('conflict', `The policy is at version ${newest.version}${by}, not at ${base}.`, {
    field: 'base',
    remedy: 'Make your change to that version.',
  });
}

/** Saves a text as the next version, and applies it in this process. */
export async function saveVersion(
  runtime: Runtime,
  live: LivePolicy,
  text: string,
  options: Record<string, unknown>,
  restored?: VersionRow,
): Promise<VersionRow> {
  const { store, now } = runtime.engine;
  const actor = parseLabel(options.actor, 'actor');
  const note = parseReason(options.note, 'note');
  const base = parseVersion(options.base, 'base');
  const takesOver = parseFlag(options.takeOver, 'takeOver');
  if (takesOver && options.trusted !== true) throw new InputError('takeOver', 'is only for a trusted text.');
  const before = await newestVersion(store);
  if (!takesOver) for (const row of live.isPinned ? [live.row, before] : [before]) expectEditable(row);
  expectBase(before, base);

  const draft = await readDraft(runtime, live.reading, before, text, options);
  const inside = await resolvedMistakes(draft.confinement, live.reading.barrier);
  if (inside.length > 0) throw new PolicyError(problemsOf(inside, draft.source));
  // What an edit once added stays an edit's, whoever brings it back.
  const confined = new Set([...draft.confinement.confined, ...JSON.parse(restored?.confined ?? '[]')]);
  const saved = await withNewest(store, async (transaction, newest) => {
    expectBase(newest, base);
    if (isEditable(newest) && newest.yaml === text && newest.folder === draft.folder) return newest;
    return appendVersion(transaction, newest, {
      at: now(),
      actor,
      note,
      source: 'edit',
      file: null,
      folder: draft.folder,
      restores: restored?.version ?? null,
      yaml: text,
      document: draft.json,
      confined: JSON.stringify([...confined]),
    });
  });
  await live.catchUp();
  return saved;
}
